"""Hands the uses that one reader finds to the prover, and words what it proves."""

from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.data.alert import Evidence
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now, path_gone, text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.proof.prover import Proof
from readu_hook.proof.verdict import Verdict, unknown
from readu_hook.rules.usage.uses import TriedUse, UseReader


class Examiner:
    def __init__(self, context: Context, reader: UseReader) -> None:
        self._context, self._reader = context, reader
        self._known: dict[tuple[Tree, Doc, Code], dict[object, TriedUse]] = {}

    def findings(self, doc: Doc, code: Code) -> Iterator[Finding]:
        for use in self._uses(self._context.after.tree, doc, code).values():
            proof = self._context.prover.prove(use.mention, self._test, self._mentions)
            if proof and (finding := self._finding(use, proof)):
                yield finding

    def _test(self, library: Library, mention: Mention) -> Verdict:
        use = self._use(library.tree, mention)
        return use.verdict if use else unknown("the code does not show what it takes")

    def _mentions(self, _: Library, doc: Doc) -> Iterator[Mention]:
        """As today's code reads them: a program that has only now become readable makes no text new."""
        for code in doc.code:
            yield from (use.mention for use in self._uses(self._context.after.tree, doc, code).values())

    def _use(self, tree: Tree, mention: Mention) -> TriedUse | None:
        code = mention.doc.code_at(mention.span[0])
        return self._uses(tree, mention.doc, code).get(_identity(mention)) if code else None

    def _uses(self, tree: Tree, doc: Doc, code: Code) -> dict[object, TriedUse]:
        if (tree, doc, code) not in self._known:
            found = self._reader(tree, doc, code)
            self._known[tree, doc, code] = {_identity(use.mention): use for use in found}
        return self._known[tree, doc, code]

    def _finding(self, use: TriedUse, proof: Proof) -> Finding | None:
        context, (doc, span), near = self._context, use.mention[:2], use.near
        if held := proof.earlier and self._use(context.before.tree, proof.earlier):
            level, evidence = use.if_held, _cause(context.change, held.verdict, use.verdict)
            near = _successor(held, use) or near
        elif use.if_new:
            searched = f"the code in {use.verdict.path} refuses it" if use.verdict.path else ""
            level, evidence = use.if_new, text_added(context, doc, span[0], searched)
        else:
            context.prover.dismiss(use.mention, "it may be right, and nothing shows that it once was")
            return None
        message = f"{use.verdict.reason}; did you mean `{near}`?" if near else use.verdict.reason
        # Who has just written a keyword meant something by it, which dropping it would lose.
        is_lossy = not held and use.fix and not use.fix[1] and doc.text.startswith("=", span[1])
        fix = (span, near) if near else None if is_lossy else use.fix
        return Finding(doc, span, level, message, evidence, Rewrite((fix,), safe=False) if fix else None)


def _identity(mention: Mention) -> object:
    """Not the span, since a call is marked at whichever argument one tree refuses."""
    return mention.claim, mention.statement or mention.span


def _successor(held: TriedUse, failed: TriedUse) -> str | None:
    """If one choice left and one came, that is probably the new name."""
    lost, gained = held.choices - failed.choices, failed.choices - held.choices
    return min(gained) if lost == {failed.mention.written} and len(gained) == 1 else None


def _cause(change: Change, held: Verdict, failed: Verdict) -> Evidence:
    if held.path in change.removed_paths:
        return path_gone(change, held.path)
    old_file, file = change.by_old_path.get(held.path), change.by_new_path.get(failed.path)
    is_rewritten = file and any(failed.line in hunk.added for hunk in change.hunks(file))
    if not is_rewritten and old_file and any(held.line in hunk.removed for hunk in change.hunks(old_file)):
        return line_gone(change, held.path, held.line)
    return line_now(change.after, failed.path, failed.line)
