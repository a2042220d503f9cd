"""`stale-default`: the ways in which code states a default, and which of them count."""

from harness import brief, cases

DOC = "# Options\n\n- `max_size`: how much to keep (default: `30`)\n"


def moved(repo, path, code, doc=DOC, old="30", new="45", **others):
    before = {"README.md": doc, path: code.replace("@@", old), **others}
    return repo.change(before, {path: code.replace("@@", new)})


@cases(
    "path, code",
    argparse=("cli.py", 'parser.add_argument(\n    "-m", "--max-size",\n    type=int,\n    default=@@,\n)\n'),
    click=("cli.py", '@click.option("--max-size", default=@@, help="Size, in rows")\ndef run(): ...\n'),
    typer=("cli.py", 'def run(\n    max_size: int = typer.Option(@@, help="Size"),\n): ...\n'),
    pydantic=("conf.py", "class Settings(Base):\n    max_size: int = Field(default=@@, gt=0)\n"),
    dataclass=("cache.py", "class Cache:\n    max_size: int = @@\n"),
    parameter=("cache.py", "def cache(name, max_size=@@):\n    pass\n"),
    annotated_parameter=(
        "cache.py",
        "def cache(\n    name: str,\n    max_size: int | None = @@,\n):\n    pass\n",
    ),
    constant=("cache.py", "DEFAULT_MAX_SIZE = @@\n"),
    through_a_constant=("cli.py", 'LIMIT = @@\nparser.add_argument("--max-size", default=LIMIT)\n'),
    getenv=("conf.py", 'size = int(os.environ.get("MAX_SIZE", "@@"))\n'),
    commander=(
        "cli.js",
        "program\n  .option('-m, --max-size <n>', 'size', @@)\n  .option('--other <n>', 'x', 1)\n",
    ),
    commander_chain=("cli.js", "program.addOption(new Option('--max-size <n>', 'size').default(@@))\n"),
    yargs=("cli.js", "yargs.option('max-size', {\n  type: 'number',\n  default: @@,\n})\n"),
    defaults_object=("index.ts", "export const defaults = {\n  maxSize: @@,\n} as const\n"),
    fallback=("index.js", "function make(options) {\n  const size = options.maxSize ?? @@\n}\n"),
    fallbacks=("index.js", "function make(o) {\n  const maxSize = given ?? o.maxSize ?? @@\n}\n"),
    process_env=("index.js", "const size = process.env.MAX_SIZE || @@;\n"),
    destructuring=("index.js", "export function make({ maxSize = @@, name }) {}\n"),
    zod=("conf.ts", "const schema = z.object({\n  maxSize: z.number().default(@@),\n})\n"),
    json_schema=(
        "schema.json",
        '{"properties": {\n  "maxSize": {\n    "type": "integer",\n    "default": @@\n  }\n}}',
    ),
    go_flag=("main.go", 'func main() {\n\tflag.IntVar(&n, "max-size", @@, "size, in rows")\n}\n'),
    cobra=("main.go", 'func init() {\n\tcmd.Flags().IntP("max-size", "m", @@, "size")\n}\n'),
    urfave=("main.go", 'var f = &cli.IntFlag{\n\tName:  "max-size",\n\tUsage: "size",\n\tValue: @@,\n}\n'),
    viper=("main.go", 'func init() {\n\tviper.SetDefault("max_size", @@)\n}\n'),
    go_tag=("conf.go", 'type Config struct {\n\tLimit int `env:"MAX_SIZE" envDefault:"@@"`\n}\n'),
    go_struct=("conf.go", "func DefaultConfig() Config {\n\treturn Config{\n\t\tMaxSize: @@,\n\t}\n}\n"),
    go_constant=("conf.go", "const (\n\tdefaultMaxSize int = @@\n)\n"),
    clap=("main.rs", "struct Args {\n    #[arg(long, default_value_t = @@)]\n    pub max_size: u32,\n}\n"),
    clap_builder=(
        "main.rs",
        'fn app() {\n  cmd.arg(\n    Arg::new("max-size")\n      .default_value("@@"),\n    )\n}\n',
    ),
    rust_default=(
        "lib.rs",
        "impl Default for Config {\n    fn default() -> Self {\n        Self { max_size: @@ }\n    }\n}\n",
    ),
    serde=("lib.rs", "fn default_max_size() -> u32 {\n    @@\n}\n"),
    rust_constant=("lib.rs", "pub const MAX_SIZE: usize = @@;\n"),
    java_field=("Cache.java", "class Cache {\n\tprivate long maxSize = @@L;\n}\n"),
    picocli=(
        "Cli.java",
        'class Cli {\n  @Option(names = {"-m", "--max-size"}, defaultValue = "@@")\n  int n;\n}\n',
    ),
    placeholder=("Cache.java", 'class Cache {\n  @Value("${max-size:@@}")\n  int n;\n}\n'),
    kotlin=("Cache.kt", "data class Options(\n    val maxSize: Int = @@,\n)\n"),
    csharp=("Cache.cs", "class Options\n{\n    public int MaxSize { get; set; } = @@;\n}\n"),
    c_macro=("cache.h", "#define DEFAULT_MAX_SIZE @@\n"),
    c_struct=("cache.cpp", "struct options {\n    int max_size = @@;\n};\n"),
    c_commented_field=("cache.c", "struct options default_options = {\n    /*.max_size =*/ @@,\n};\n"),
    c_help=(
        "main.cpp",
        'struct params {\n  int n = @@;\n};\nvoid help() {\n  printf("  --max-size N [%d] size", p.n);\n}\n',
    ),
    ruby=("cache.rb", "class Cache\n  def initialize(max_size: @@)\n  end\nend\n"),
    ruby_fetch=("cache.rb", "size = options.fetch(:max_size, @@)\n"),
    thor=("cli.rb", "class Cli\n  option :max_size, type: :numeric, default: @@\nend\n"),
    shell=("run.sh", 'size="${MAX_SIZE:-@@}"\n'),
    make=("Makefile", "MAX_SIZE ?= @@\n"),
    cmake=("CMakeLists.txt", 'set(MAX_SIZE @@ CACHE STRING "size")\n'),
    action=("action.yml", "inputs:\n  max-size:\n    description: Size\n    default: '@@'\n"),
    helm=("values.yaml", "maxSize: @@\n"),
    php_property=("Cache.php", "<?php\nclass Cache {\n    protected int $maxSize = @@;\n}\n"),
    php_promoted=(
        "Cache.php",
        "<?php\nclass C {\n  function __construct(\n    private int $maxSize = @@,\n  ) {}\n}\n",
    ),
    php_constant=("C.php", "<?php\nclass C {\n  const ROWS = @@;\n  public $maxSize = self::ROWS;\n}\n"),
    php_config=("config/cache.php", "<?php\nreturn [\n    'max_size' => env('CACHE_ROWS', @@),\n];\n"),
    php_fallback=("a.php", "<?php\nfunction f($o) {\n    return $o['max_size'] ?? @@;\n}\n"),
    php_chain=("a.php", "<?php\n$tree\n  ->integerNode('max_size')\n    ->defaultValue(@@)\n  ->end();\n"),
    php_merged=(
        "a.php",
        "<?php\nfunction f($o) {\n  return array_merge([\n    'max_size' => @@,\n  ], $o);\n}\n",
    ),
    ruby_setting=("cache.rb", "class Cache\n  setting :max_size, default: @@\nend\n"),
    ruby_memo=("cache.rb", "class Cache\n  def max_size\n    @max_size ||= @@\n  end\nend\n"),
    ruby_hash=("cache.rb", 'module Cache\n  DEFAULTS = {\n    "max_size" => @@,\n  }.freeze\nend\n'),
    kotlin_parameter=("Cache.kt", "fun cache(name: String, maxSize: Int = @@) {\n}\n"),
    kotlin_delegate=("Cli.kt", "class Cli {\n    val maxSize by option().int().default(@@)\n}\n"),
    kotlin_record=("P.kt", 'val P = Property(\n    name = "max_size",\n    defaultValue = @@,\n)\n'),
    swift=("Cache.swift", "struct Cache {\n    init(maxSize: Int = @@) {}\n}\n"),
    scala=("Cache.scala", "case class Cache(maxSize: Int = @@)\n"),
    lua=("cache.lua", "local defaults = {\n  max_size = @@,\n}\n"),
    groovy=("Cache.groovy", "def maxSize = @@\n"),
    java_builder=(
        "K.java",
        'class K {\n  Option<Integer> N = key("max-size")\n    .intType()\n    .defaultValue(@@);\n}\n',
    ),
    java_annotation=("P.java", 'record P(@DefaultValue("@@") int maxSize) {}\n'),
    csharp_attribute=(
        "O.cs",
        "class O\n{\n    [DefaultValue(@@)]\n    public int MaxSize { get; set; }\n}\n",
    ),
    cpp_braces=("cache.hpp", "struct options {\n    std::size_t max_size{@@};\n};\n"),
    cpp_constructor=("cache.cpp", "Cache::Cache()\n    : max_size_(@@) {}\n"),
    cpp_macro=("main.cc", 'DEFINE_int32(max_size, @@, "How much");\n'),
    go_filled_in=("c.go", "func (c *C) fill() {\n\tif c.MaxSize == 0 {\n\t\tc.MaxSize = @@\n\t}\n}\n"),
    python_filled_in=("c.py", "def f(max_size=None):\n    if max_size is None:\n        max_size = @@\n"),
    a_choice=("a.js", "function f(o) {\n  return o.maxSize === undefined ? @@ : o.maxSize\n}\n"),
    a_record=("a.js", "register([\n  {\n    name: 'max_size',\n    default: @@,\n  },\n])\n"),
    a_list_of_records=("plugin.yml", "- name: other\n  default: 1\n- name: max_size\n  default: @@\n"),
    compose=("compose.yml", "services:\n  a:\n    command: run ${MAX_SIZE:-@@}\n"),
    toml=("defaults.toml", "[cache]\nmax_size = @@\n"),
    terraform=("variables.tf", 'variable "max_size" {\n  type    = number\n  default = @@\n}\n'),
)
def test_a_moved_default_is_reported_and_fixed(repo, path, code):
    assert brief(moved(repo, path, code)) == ["error stale-default 30"]
    assert repo.fixed("README.md") == DOC.replace("30", "45")


@cases(
    "path, code",
    a_test=("tests/test_cache.py", "MAX_SIZE = @@\n"),
    an_example=("examples/demo/run.py", "MAX_SIZE = @@\n"),
    a_script=("scripts/load.py", "MAX_SIZE = @@\n"),
    a_workflow=(".github/workflows/ci.yml", "env:\n  MAX_SIZE: @@\n"),
    a_comment=("cache.py", "# max_size = @@\n"),
    a_docstring=("cache.py", 'def f():\n    """\n    max_size = @@\n    """\n'),
    an_argument=("cache.py", "small = Cache(max_size=@@)\n"),
    an_argument_in_an_object=("cache.js", "const small = makeCache({\n  maxSize: @@,\n})\n"),
    a_local=("cache.py", "def shrink():\n    max_size = @@\n"),
    a_branch=("cache.py", "if small:\n    MAX_SIZE = @@\n"),
    another_name=("cache.py", "MIN_SIZE = @@\n"),
    a_sum=("cache.py", "MAX_SIZE = @@ + extra\n"),
)
def test_other_values_are_no_defaults(repo, path, code):
    assert moved(repo, path, code) == []


@cases(
    "said, old, new",
    another_unit=("30s", "30", "timedelta(seconds=30)"),
    milliseconds=("30 seconds", "30", "30_000"),
    a_product=("1024", "1024", "1 << 10"),
    a_string=("30", "30", '"30"'),
    a_float=("30", "30", "30.0"),
    another_order=("['a', 'b']", '["a", "b"]', '("b", "a")'),
    computed_now=("30", "30", "cpu_count() * 2"),
    applied_elsewhere_now=("30", "30", "None"),
    wrong_before=("20", "30", "45"),
)
def test_a_default_that_is_not_known_to_have_left_the_doc_behind(repo, said, old, new):
    assert moved(repo, "cache.py", "MAX_SIZE = @@\n", DOC.replace("30", said), old, new) == []


@cases(
    "path, code",
    among_arguments=("a.c", 'void f() {\n    knob(table, "max_size", 1, @@, 900);\n}\n'),
    a_row=("a.c", 'struct knob knobs[] = {\n    {"max_size", @@, 900},\n};\n'),
    a_wrapper=("a.py", "max_size = Knob(@@, 900)\n"),
)
def test_the_doc_shows_which_argument_of_an_unknown_call_is_the_default(repo, path, code):
    assert brief(moved(repo, path, code)) == ["warning stale-default 30"]
    assert repo.fixed("README.md", "--unsafe") == DOC.replace("30", "45")


@cases(
    "path, code",
    terraform=("variables.tf", 'variable "max_size" {\n  default = "@@"\n}\n'),
    argparse=("cli.py", 'p.add_argument(\n    "--max-size",\n    metavar="N", default="@@",\n)\n'),
)
def test_a_word_as_the_default_on_a_line_of_its_own(repo, path, code):
    alerts = moved(repo, path, code, DOC.replace("30", "small"), "small", "large")
    assert brief(alerts) == ["error stale-default small"]


def test_another_argument_may_move(repo):
    assert moved(repo, "a.py", 'knob("max_size", 30, @@)\n', old="900", new="990") == []


def test_a_constant_in_another_file_is_followed(repo):
    files = {"cli.py": 'parser.add_argument("--max-size", default=limits.ROW_LIMIT)\n'}
    (alert,) = moved(repo, "limits.py", "ROW_LIMIT = @@\n", **files)
    assert alert["evidence"][0]["path"] == "limits.py"


def test_a_placeholder_that_the_change_fills_in_later_keeps_the_default(repo):
    after = "var maxSize = 0\n\nfunc load() {\n\tif maxSize == 0 {\n\t\tmaxSize = 30\n\t}\n}\n"
    assert repo.change({"README.md": DOC, "a.go": "var maxSize = 30\n"}, {"a.go": after}) == []


def test_a_namesake_that_keeps_the_value_may_be_what_the_doc_means(repo):
    assert moved(repo, "cache.py", "MAX_SIZE = @@\n", **{"queue.py": "MAX_SIZE = 30\n"}) == []


def test_headings_tell_namesakes_apart(repo):
    doc = "".join(f"## {title}\n\n- `max_size` (default: 30)\n\n" for title in ("Queue", "Cache"))
    alerts = moved(repo, "cache.py", "MAX_SIZE = @@\n", doc, **{"queue.py": "MAX_SIZE = 30\n"})
    assert [alert["line"] for alert in alerts] == [7]


@cases(
    "name, count",
    its_own=("cache.max-size", 1),
    another=("queue.max-size", 0),
    variable=("CACHE_MAX_SIZE", 1),
)
def test_a_qualified_name_needs_its_holder(repo, name, count):
    code = "class CacheProperties {\n\tprivate int maxSize = @@;\n}\n"
    assert len(moved(repo, "Props.java", code, DOC.replace("max_size", name))) == count


def test_a_package_has_defaults_of_its_own(repo):
    files = {"packages/b/README.md": DOC, "packages/b/index.js": "const MAX_SIZE = 99\n"}
    assert moved(repo, "packages/a/index.js", "const MAX_SIZE = @@\n", "", **files) == []


def test_an_example_speaks_for_its_own_readme(repo):
    alerts = moved(repo, "examples/a/run.py", "MAX_SIZE = @@\n", **{"examples/a/README.md": DOC})
    assert [alert["path"] for alert in alerts] == ["examples/a/README.md"]


def test_the_configuration_of_the_site_has_no_defaults(repo):
    assert moved(repo, "docs/conf.py", "max_size = @@\n", "", **{"docs/options.md": DOC}) == []


def test_an_everyday_name_with_an_everyday_value_proves_nothing(repo):
    doc = "- `verbose`: whether to log (default: `true`)\n"
    assert moved(repo, "cache.py", "class Cache:\n    verbose = @@\n", doc, "True", "False") == []
    assert len(repo.doubts()) == 1


@cases(
    "code",
    unclosed='MAX_SIZE = f(@@, [{"\n',
    a_cycle="MAX_SIZE = LIMIT * @@\nLIMIT = MAX_SIZE\n",
    huge="MAX_SIZE = 1e99 * 1e99 * 1e99 * 1e99 * @@\n",
    deep="MAX_SIZE = " + "int(" * 300 + "@@" + ")" * 300 + "\n",
)
def test_odd_code_is_no_trouble(repo, code):
    assert moved(repo, "cache.py", code) == []


def test_an_option_that_is_on_unless_switched_off(repo):
    doc, code = "`trimLines` defaults to `true`.\n", "const trim = options.trimLines @@\n"
    assert brief(moved(repo, "a.js", code, doc, "!== false", "=== true")) == ["error stale-default true"]


def test_a_short_name_is_not_lost_among_the_words_that_contain_it(repo):
    files = {f"lib/{number}.js": "export {}\n" for number in range(450)}
    doc = "## server.port\n\n- Default: `30`\n"
    assert len(moved(repo, "server.js", "const port = options.port ?? @@\n", doc, **files)) == 1
