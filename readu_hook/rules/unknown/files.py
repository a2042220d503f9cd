"""Paths in code spans and commands."""

from collections.abc import Iterator
from functools import partial

from readu_hook import paths
from readu_hook.docs.classify import is_for_contributors, is_test_material
from readu_hook.docs.model import Doc
from readu_hook.docs.path_mentions import PathMention, is_made_by_reader, path_mentions
from readu_hook.project.ownership import example_folder
from readu_hook.rules.unknown.likeness import Slip, slip_between
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.text.spelling import is_distinctive

# Nothing is built from one of these into the other, in the same folder.
_TWIN_ENDINGS = (
    {".yml", ".yaml"},
    {".md", ".mdx", ".rst"},
    {".c", ".cc", ".cpp"},
    {".js", ".mjs", ".cjs", ".ts"},
)


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    new = scene.new_spans(doc)
    if not any("/" in doc.text[start:end] for start, end in scene.new_lines(doc)):
        return
    for found in path_mentions(doc):
        written = doc.at(found.span)
        if found.span[0] in new and "/" in written.rstrip("/") and found.path in written:
            places = [paths.join(base, found.path) for base in found.bases(doc.path)]
            if not any(place in scene.tree or paths.escapes(place) for place in places):
                yield Mention(doc, found.span, partial(_judge, found), is_word=False)


def _judge(found: PathMention, scene: Scene, mention: Mention) -> Guess | None:
    tree, doc, wanted = scene.tree, mention.doc, found.path
    segments = wanted.split("/")
    head, tail = f"{segments[0]}/", f"/{segments[-1]}"
    alike = [
        path
        for path in (*tree.entries, *tree.folders)
        if head in path or path.endswith(tail) or "/" not in wanted
    ]
    if any(f"/{path}".endswith(f"/{wanted}") for path in alike):
        return None
    bases = found.bases(doc.path)
    # Elsewhere a path may well be one in the reader's own project.
    is_ours = is_for_contributors(doc.path) or paths.is_readme(doc.path)
    near = []
    for path in alike:
        real = path.split("/")[-len(segments) :]
        is_rooted = any(paths.join(base, "/".join(real)) == path for base in bases)
        if len(real) == len(segments) and (slip := _slip(scene, segments, real, is_rooted, is_ours)):
            near.append((slip, not is_rooted, "/".join(real), path))
    guess = min(near)[2:] if near else _elsewhere(scene, found, bases) if is_ours else None
    if guess is None or is_made_by_reader(doc, found):
        return None
    if any(tree.ignores(paths.join(base, wanted)) or tree.find(paths.join(base, wanted)) for base in bases):
        return None
    if scene.vocabulary.has(wanted):
        return None  # the code makes it, or looks for it
    return Guess(mention.name.replace(wanted, guess[0]), guess[1])


def _slip(scene: Scene, ours: list[str], theirs: list[str], is_rooted: bool, is_ours: bool) -> Slip | None:
    pairs = [pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]]
    if len(pairs) != 1:
        return None
    (written, real), is_file = pairs[0], bool(paths.ending(ours[-1]))
    if paths.ending(written) != paths.ending(real):
        is_twin = any({paths.ending(written), paths.ending(real)} <= twins for twins in _TWIN_ENDINGS)
        is_same = paths.stem(written) == paths.stem(real) and len(ours) > 1
        return Slip.LETTER if is_twin and is_same and is_rooted and is_ours else None
    slip = slip_between(written, real)
    if slip is None and written.lower().replace("_", "-") == real.lower().replace("_", "-"):
        slip = Slip.SPACING
    if slip and (is_rooted or len(ours) > 1) and scene.is_misspelt(written, real, slip):
        return slip
    if not is_rooted or not slip:
        return None
    is_telling = is_file and is_distinctive(paths.stem(ours[-1]))
    furthest = Slip.EXTRA_WORD if is_ours and is_telling and written == ours[-1] else Slip.NUMBER
    return slip if slip <= furthest and (is_ours or is_telling) else None


def _elsewhere(scene: Scene, found: PathMention, bases: list[str]) -> tuple[str, str] | None:
    """The right file in the wrong folder: its path has one folder more, less or other."""
    namesakes = scene.tree.by_name.get(paths.name(found.path), [])
    if len(namesakes) != 1 or "/" not in found.path or not paths.ending(found.path):
        return None
    (path,) = namesakes
    for base in bases:
        ours, theirs = found.path.split("/"), paths.relative(path, base).split("/")
        is_sample = (is_test_material(path) or example_folder(path)) and ours[0] != theirs[0]
        is_close = len(set(ours) - set(theirs)) <= 1 and len(set(theirs) - set(ours)) <= 1
        is_telling = is_distinctive(paths.stem(path)) or len(set(ours) & set(theirs)) > 2
        if is_close and is_telling and not is_sample and paths.join(base, ours[0]) in scene.tree.folders:
            return "/".join(theirs), path
    return None
