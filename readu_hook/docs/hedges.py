"""The words by which a doc takes back what it names. `stance` decides where each of them counts.

A pattern that ends in `$` is for the words before a mention.
"""

from readu_hook.text.regex import regex

PAST_HEADING = regex(
    r"""(?xi) \b(?: change[ ]?log | release[ ]notes | what'?s[ ]new | breaking[ ]changes? | deprecat\w+
      | (?:migrat(?:ion|ing|e)|upgrad(?:e|ing))[ ](?:guide|from|to) | removed | legacy
      | (?:version|release)[ ]history | historical )\b
    | ^(?:changes|history|news|releases|migration|migrating|upgrading)$
    | ^\[?v\d+\.\d+ | ^\[?\d+\.\d+\.\d+\]?(?:$|[ ][-(])"""
)
PAST = regex(
    r"""(?xi) \b(?: formerly | previously | no[ ]longer | deprecated | obsolete | superseded | renamed
      | version(?:added|changed|removed)
      | (?-i:Renames)
      | (?<!is[ ])(?<!are[ ])(?<!be[ ])(?<=\S[ ])used[ ]to[ ]be
      | (?:was|were|been|now|got)[ ](?:\w+ly[ ])?(?:removed|renamed|replaced|dropped|deleted|moved|retired)
      | (?:was|were|been|now)[ ](?:\w+ly[ ])?called(?=[ ][`"'*:])
      | replaced[ ](?:by|with) | removed[ ](?:in|since|as[ ]of) | replaces | is[ ]gone | there[ ]w(?:as|ere)
      | do(?:es)?[ ]not[ ]exist | (?:older|earlier|previous|old|prior)[ ](?:versions?|releases?|names?)
      | \d+[ ]or[ ](?:earlier|older) | (?:before|until|prior[ ]to)[ ](?:version[ ]|v)?\d+\.\d+
      | (?:un|not[ ](?:yet[ ])?)(?:supported|implemented) )\b
    | \((?:removed|old|was)\b | ^[-*][ ]\[[ ]\]"""
)
_OLD = r"(?:before|old|v\d[\d.x]*+|\d++\.[\d.x]++)"
OLD_LEAD_IN = regex(rf"(?i)^\W*+{_OLD}\W*+")
OLD_LABEL = regex(rf"(?im)^[ \t]*+(?:#|//) *+{_OLD}(?:[^\w\n]*+$|:| \(| (?:way|style|syntax|API)\b)")
NEW_LABEL = regex(r"(?im)^[ \t]*+(?:#|//) *+(?:after|new|now)\b")
# "`--prune` drops the files that were deleted" and "`--strict` rejects deprecated keys" are of the present.
SIDE_CLAUSE = regex(
    r"""(?xi) \b(?: if | when(?:ever)? | unless | whether | in[ ]case | [a-z]{3,}[ ](?<!note[ ])that )
    [ ](?!you\b) [^,;:|()]{0,80}$"""
)
DESCRIBES_OTHERS = regex(r"(?:deprecated|obsolete|renamed|unsupported) (?!alias)[A-Za-z]{3,}s\b")
RECOMMENDS = regex(r"(?i)(?:[.,;:(]|\bplease|\bshould) ?(?:use|prefer) (?:the )?[`*\[]*+$")

PLANS_TITLE = regex(
    r"(?i)(?:\b|_)(?:rfcs?|adrs?|proposals?|roadmap|plans|planned|designs?|todo|ideas|future|specs(?=/))\b"
)
PLANS = regex(
    r"""(?xi) \b(?: todo | planned | proposed | in[ ](?:the|a)[ ]future | hypothetical | coming[ ]soon
    | will[ ]be[ ]added | not[ ]yet | (?:could|might|would)[ ]be[ ](?:named|called) )\b"""
)
SUPPOSES = regex(r"(?i)\b(?:suppose|imagine|pretend|let.s (?:say|assume)|say (?:that )?(?:you|we))\b")
SAMPLE = regex(r"(?i)\b(?:examples?|for instance|e\.?g|such as|like|say|if|add|new)\b")
# A number in an example, or one of another time, may equal the real one by chance.
NUMBER_ASIDE = regex(
    r"""(?xi) \b(?: for[ ](?:example|instance) | e\.g | such[ ]as | was | were | had | changed | would
    | since | as[ ]of | introduced | new[ ]in | until | (?:start|beginn)ing[ ](?:with|from|in) )\b
    [^|;]{0,60}$"""
)

DENIES = regex(
    r"""(?xi) \b(?: there(?:[ ]is|'s|[ ]are)[ ]no | ha(?:s|ve)[ ]no | no[ ]such | (?:is|are)n't[ ]an? )
    (?:[ ][\w-]+){0,2} [ :]+[`*"']*+$"""
)
CONTRASTS = regex(r"""(?xi) \bunlike (?:[ ][\w-]+){0,2} [ :*]++[`*"']*+$""")
DISOWNS = regex(
    r"""(?xi) \b(?: instead[ ]of | rather[ ]than | (?<=,[ ])not | wrong | incorrect | bad | invalid
      | unknown | unrecogni[sz]ed | undefined
      | (?:do[ ]not|don't|never|cannot|can't)[ ](?:use|write|run|call) )
    (?:[ ][\w-]+){0,2} [ :*]++[`*"']*+$"""
)
DISOWNS_AFTER = regex(
    r"""(?xi) ^[`*"']*+ (?:[ ][\w-]+){0,2}? :?[ ]
    (?: (?:is|are|would[ ]be)[ ](?:wrong|incorrect|invalid|an?[ ](?:error|mistake)|not[ ](?:valid|an?))
      | (?:will[ ]|would[ ])?fails?(?![ ](?:if|when|on|unless|the))
      | (?:won't|will[ ]not|do(?:es)?[ ]?n[o']t)[ ](?:work(?![ ](?:if|when|unless))|exist)
      | not[ ]found )\b"""
)
SLIP = regex(r"(?i)\b(?:typos?|mis-?spel\w+|mistyp\w+|did you mean)\b|[❌✗✘🚫👎]")
# Said of a whole example.
WRONG = regex(
    r"""(?xim) \b(?: (?:syntax|pars\w+|indentation|compil\w+)[ -]?errors? | invalid | incorrect\w* | wrong
      | bad | broken | malformed | illegal | typos? | mistakes? | pseudo\w* | compile_fail
      | (?:will|would|this)[ ](?:fail|break)s? | unterminated | unclosed | unbalanced | trailing[ ]commas?
      | (?:not|n[’']t)[ ](?:be[ ])?(?:valid|work|parse|compile|allowed|do[ ]this) | instead[ ]of(?=:)
      | missing[ ](?:a[ ]|an[ ]|the[ ])?(?:comma|quote|clos|colon|semicolon|import)\w*
      | (?:Name|Reference)Error | undefined[ ](?:name|variable)s? | not[ ]defined )\b
    | [❌✗✘🚫👎] | @errors\b | \[!code[ ]error | ^[^\w\n]*+don[’']t[^\w\n]*+$"""
)
MARKED_ERROR = regex(r"(?im)^[^\w\n]*+(?:error|fails)(?:[:!]|[^\w\n]*+$)|\^\^\^|~~~")
REFUSAL = regex(
    r"""(?xi) no[ ]such[ ](?:option|command) | not[ ]defined
    | \b(?:Import|ModuleNotFound|Type|Attribute)Error\b
    | (?:unknown|unrecognized|unexpected|invalid)[ ](?:\w+[ ])?(?:arg|option|flag|(?:sub)?command|choice)"""
)
# A stack trace is often fenced as its language, for the colours.
STACK_FRAME = regex(r'(?m)^[ \t]*+(?:at \S.*:\d+\)?$|File ".*", line \d)')
LOOKS_BACK = regex(
    r"""(?x)
    ^[\s`~>-]*+  # the end of the block
    (?: (?: This | That | The[ ]above | It )\b [^.:]*
      | (?: \w++\s++ | (?<=\s) ) \w*[Ee]rror\b .* )
    """
)

# The doc has the reader make the thing.
INVENTS = regex(
    r"""(?xi) \b(?: (?:let.s|we.ll|we[ ]will|you.ll|you[ ]will)[ ](?:now[ ])?
        (?:add|create|define|write|build|make|implement|call[ ]it|name[ ]it)
      | (?:create|define|write|implement)(?=[ ](?:an?|your)[ ]) | (?:call|name)[ ]it )
    (?:[ ](?!(?:with|in|to|for|from|using|by|that|of|on|and)\b)[\w-]+){0,5} [ ,:]+[`*"']*+$
    | \bwhere[ ]`(?:\$\{?|<)$"""
)
DECLARES = regex(r"\b(?:def|class|function|fn|func|const|let|var|struct|interface|enum|trait) $")
ASKS_FOR_FILE = regex(
    r"""(?xi) \b(?: creat(?:e|es|ed|ing) | generat(?:e|es|ed|ing) | sav(?:e|es|ed) | produces? | write
    | (?:file|folder|directory)[ ](?:named|called)
    | your[ ](?:own[ ])?(?:\w+[ ])?(?:project|app|application|repo|repository) | your[ ]` )"""
)
# A doc that says this near a name has warned its reader.
DEPRECATION = regex(r"(?i)deprecat|obsol[eè]t|d[ée]pr[ée]ci|veraltet|устарел|[弃棄]用|[废廢][弃棄]|非推奨")
