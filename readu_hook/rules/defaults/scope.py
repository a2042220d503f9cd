"""Which of the presets of one name a doc means."""

from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.defaults.lookup import MAX_FILES, Presets, Traced
from readu_hook.code.defaults.preset import Standing
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.project.ownership import project_names
from readu_hook.rules.defaults.nearness import is_at_home, is_named_for, may_mean, names_of, nearness
from readu_hook.text.values import read_value, same

_CROWD = 20  # files that have the name; among more, those that the doc names are parsed first


class Territory:
    def __init__(self, presets: Presets, change: Change) -> None:
        self._presets = presets
        self._changed = change.by_old_path.keys() | change.by_new_path.keys()

    def namesakes(self, tree: Tree, mention: Mention) -> list[Traced]:
        found: list[Traced] = []
        for name in names_of(mention.name):
            found += self._named(tree, mention, name)
            # A file of defaults with the whole path spares the search for all that share its last step.
            keys = (it.preset for it in found if it.preset.definition.kind is Kind.KEY)
            if any(it.standing is Standing.DECLARED and is_at_home(mention, it.definition) for it in keys):
                break
        return list(dict.fromkeys(found))

    def about(self, tree: Tree, mention: Mention) -> list[Traced]:
        project = project_names(tree)
        return [
            it for it in self.namesakes(tree, mention) if may_mean(mention, it.preset.definition, project)
        ]

    def meant(self, tree: Tree, mention: Mention) -> list[Traced]:
        """The nearest. One that is not set, or is another kind of thing, leaves the word to the others."""
        said = read_value(mention.value)
        known = [
            (it, it.value)
            for it in self.about(tree, mention)
            if it.value and it.preset.standing > Standing.ASSIGNED
        ]
        alike = [
            (it, value)
            for it, value in known
            if same(said, value) or (value.kind == said.kind and not value.may_mean_unset)
        ]
        ranked = [(nearness(mention, it.preset.definition), it) for it, _ in alike or known]
        best = max((rank for rank, _ in ranked), default=None)
        return [it for rank, it in ranked if rank == best]

    def _named(self, tree: Tree, mention: Mention, name: str) -> list[Traced]:
        def within(files: list[str]) -> list[Traced]:
            return [it for path in files for it in self._presets.in_file(tree, path, name)]

        files = self._presets.files_with(tree, name)
        near = within([path for path in files if is_named_for(mention, path)]) if len(files) > _CROWD else []
        if any(it.value and it.preset.standing > Standing.ASSIGNED for it in near):
            return near + within([path for path in files if path in self._changed][:MAX_FILES])
        return within(files) if len(files) <= MAX_FILES else []
