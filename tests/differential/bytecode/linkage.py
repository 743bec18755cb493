"""Classes that no one Java source could describe. Each function returns classes; the first has a static `run`."""

import random

from summaries.classfile.model import ABSTRACT, INTERFACE, PRIVATE, PUBLIC, STATIC
from summaries.classfile.reader import NEWEST_VERSION, OLDEST_VERSION
from tests.differential.bytecode.common import KIND, SHOW, TEXT, create, opaque, say
from tests.support.classwriter import ClassWriter

_LOOKUP = f"Ljava/lang/invoke/MethodHandles$Lookup;{TEXT}Ljava/lang/invoke/MethodType;"
CONCATENATE = (
    "java/lang/invoke/StringConcatFactory",
    "makeConcatWithConstants",
    f"({_LOOKUP}{TEXT}[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;",
)
_CONCATENATE_PLAINLY = (CONCATENATE[0], "makeConcat", f"({_LOOKUP})Ljava/lang/invoke/CallSite;")
_METAFACTORY = (
    "java/lang/invoke/LambdaMetafactory",
    "metafactory",
    f"({_LOOKUP}Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)"
    "Ljava/lang/invoke/CallSite;",
)
_ODD_NAMES = (
    "struct", "int", "return", "NULL", "v0", "bt_main", "9", "_", "$", 'a"b', "a'b", "a\\", "a b", "a\nb", "a??=b",
    "*", "%s%n", "#if", "a\0b", "a-b", "a_b", "A_B", "a:b", "é", "名", "\U0001f600", "x" * 300,
)  # fmt: skip
_ODD_TEXTS = (
    "",
    "*/",
    "/*",
    "//",
    "??/",
    "\\",
    "\\\n",
    "\r",
    "\x001",
    "\xff",
    "\u0100",
    "\ud800",
    "\udc00\ud800",
    "?" * 5000,
)
_WRITES = ("aload_0 iconst_3 putfield {0}", "aload_0 ldc 'set putfield {1}")
_READS = f"aload_0 getfield {{0}} {SHOW['I']} aload_0 getfield {{1}} ifnonnull set{{2}} {say('null')} set{{2}}:"


def _speaker(name, superclass="java/lang/Object", flags=PUBLIC, **options):
    """A class whose method `m` prints its name."""
    writer = ClassWriter(name, superclass, **options).constructor()
    return writer if flags is None else writer.method("m", "()V", say(name), "return", flags=flags)


def versions():
    numbers = range(OLDEST_VERSION, NEWEST_VERSION + 1)
    classes = [ClassWriter(f"old/V{n}", version=n).method("m", "()V", say(n), "return") for n in numbers]
    # Before version 51 an initialiser need not be static.
    classes[0].method("<clinit>", "()V", say("initialised"), "return", flags=0)
    calls = [f"invokestatic old/V{n}.m:()V" for n in numbers]
    return [ClassWriter("Versions").method("run", "()V", *calls, "return"), *classes]


def supers():
    """A call that names a far superclass starts at the near one, and passes over a static method."""
    classes = [_speaker("Top"), _speaker("Middle", "Top"), _speaker("Gap", "Middle", None)]
    classes.append(_speaker("Hider", "Middle", PUBLIC | STATIC))
    code = []
    for name, superclass in (("Near", "Middle"), ("Far", "Gap"), ("Hidden", "Hider")):
        calls = f"aload_0 invokespecial Top.m:()V aload_0 invokespecial {name}.m:()V return"
        classes.append(_speaker(name, superclass).method("up", "()V", calls, flags=PUBLIC))
        code.append(f"{create(name)} invokevirtual {name}.up:()V")
    return [ClassWriter("Supers").method("run", "()V", *code, "return"), *classes]


def selection():
    """Private and static methods override nothing, and a package's own methods only what it can see."""
    face = ClassWriter("Face", flags=PUBLIC | INTERFACE | ABSTRACT, version=52)
    face.method("m", "()V", say("Face"), "return", flags=PUBLIC)
    base = _speaker("p/Base", flags=0, version=52).method(
        "call", "(Lp/Base;)V", "aload_0 invokevirtual p/Base.m:()V return"
    )
    classes = [face, base, _speaker("Open"), _speaker("Plain", flags=None, interfaces=("Face",))]
    code = [f"{create('Plain')} invokeinterface Face.m:()V"]
    for name, flags in (("Private", PRIVATE), ("Static", STATIC)):
        classes += [_speaker(name, "Open", flags), _speaker(f"Below{name}", name)]
        code += [f"{create(each)} invokevirtual Open.m:()V" for each in (name, f"Below{name}")]
    chain = (("q/Foreign", PUBLIC), ("p/Home", 0), ("q/Away", 0), ("p/Widened", PUBLIC), ("q/Last", 0))
    for (name, flags), (superclass, _) in zip(chain, (("p/Base", 0), *chain), strict=False):
        classes.append(_speaker(name, superclass, flags, version=52))
        code.append(f"{create(name)} invokestatic p/Base.call:(Lp/Base;)V")
    return [ClassWriter("Selection").method("run", "()V", *code, "return"), *classes]


def call_sites():
    writer = ClassWriter("CallSites", version=55).constructor()
    constants = (("string", "<\1|\2|\2|\2|\1>"), ("string", "\1\2"), ("I", -4), ("J", 1 << 40))
    code = [opaque(65), "lconst_1 invokedynamic", (CONCATENATE, constants, "join", f"(CJ){TEXT}"), SHOW["A"]]
    code += ["iconst_1 aconst_null invokedynamic", (_CONCATENATE_PLAINLY, (), "join", f"(Z[C){TEXT}"), SHOW["A"]]
    # Compilers for Java 8 reach a private body through invokespecial.
    writer.method("body", "()I", "bipush 42 ireturn", flags=PRIVATE)
    arguments = (("type", "()J"), ("handle", ("invokespecial", ("CallSites", "body", "()I"))), ("type", "()J"))
    site = (_METAFACTORY, arguments, "getAsLong", "(LCallSites;)Ljava/util/function/LongSupplier;")
    code += [
        create("CallSites"),
        "invokedynamic",
        site,
        "invokeinterface java/util/function/LongSupplier.getAsLong:()J",
    ]
    return [writer.method("run", "()V", *code, SHOW["J"], "return")]


def failed_superclass():
    """A subclass that was initialised meanwhile stays usable, but the constructor that it calls must still check."""
    base = ClassWriter("Failing").field("count", "I")
    base.method("<clinit>", "()V", create("Surviving"), "aconst_null athrow")
    code = f"aload_0 invokespecial java/lang/Object.<init>:()V getstatic Failing.count:I {SHOW['I']} return"
    base.method("<init>", "()V", code, flags=PUBLIC)
    uses = [
        f"{name}: {create(name)} after{name}: {KIND} .catch {name} after{name} after{name} any"
        for name in ("Failing", "Surviving")
    ]
    return [ClassWriter("Failures").method("run", "()V", *uses, "return"), base, _speaker("Surviving", "Failing")]


def allowed_faults():
    """With `allow`, the use of a missing class throws where it stands, as it does on the JVM."""
    uses = {
        "literal": ["ldc", ("class", "Missing"), "pop"],
        "test": ["ldc 'text instanceof Missing istore_1"],
        "cast": ["ldc 'text checkcast Missing pop"],
        "nulls": ["aconst_null checkcast Missing instanceof Missing pop"],
        "array": ["iconst_0 anewarray Missing pop"],
        "field": ["getstatic Missing.f:J pop2"],
        "call": ["invokestatic Missing.m:()V"],
        "creation": [create("Missing"), "pop"],
    }
    writer, code = ClassWriter("Allowed"), []
    for name, use in uses.items():
        # The second use lies outside the range, so its error must reach the caller.
        body = ["iconst_0 istore_0 start: iconst_1 istore_0", *use, "iconst_2 istore_0 end: aconst_null caught: pop"]
        body += [f"iload_0 {SHOW['I']} again: iconst_1 iconst_1 iload_0 idiv pop2 {opaque(0)} ifeq out out:", *use]
        body.append("return .catch start end caught java/lang/LinkageError .catch again out last any last: return")
        writer.method(name, "()V", *body)
        code.append(f"{say(name)} {name}: invokestatic Allowed.{name}:()V aconst_null after{name}:")
        code.append(f"instanceof java/lang/LinkageError {SHOW['I']} .catch {name} after{name} after{name} any")
    return [writer.method("run", "()V", *code, "return")]


def odd_names():
    """These come from a jar, since a file system may not take the names."""
    base = ClassWriter("OddBase").constructor()
    class_names = [name for name in _ODD_NAMES if name not in ("int", "a\0b", "a:b")]
    class_names += ["a*/b", "a/*b", "??/b", "p/int", "runtime", "heap", "tables-types", "-o", "@x"]
    classes, code = [], []
    for index, name in enumerate(class_names):
        member, source = _ODD_NAMES[index % len(_ODD_NAMES)], (*_ODD_TEXTS[1:-1], *_ODD_NAMES)[index]
        own, static, method = (name, member, TEXT), (name, member, "I"), (name, member, f"(L{name};)V")
        odd = ClassWriter(name, "OddBase", source=source).constructor().field(member, TEXT, PUBLIC).field(member, "I")
        odd.method("<clinit>", "()V", f".line {index} bipush {index} putstatic", static, "return")
        body = [".line 65535 aload_0 ldc", ("string", member), "putfield", own, "aload_1 getfield", own, SHOW["A"]]
        odd.method(member, method[2], *body, "getstatic", static, SHOW["I"], "aload_0", KIND, "return", flags=PUBLIC)
        code += ["new", ("class", name), "dup invokespecial", (name, "<init>", "()V"), "dup invokevirtual", method]
        classes.append(odd)
    for text in _ODD_TEXTS:
        code += ["ldc_w", ("string", text), SHOW["A"]]
    return [ClassWriter("OddNames").method("run", "()V", *code, "return"), base, *classes]


def _constructor_steps(source, name, inherited, number):
    """Writes, reads and leaks in any order. A read that the solver thinks impossible would print nothing."""
    steps = []
    for index in range(source.randint(0, 4)):
        owner, label = source.choice((name, name, *inherited)), f"skip{number}_{index}"
        flag, text = f"{owner}.flag:I", f"{owner}.text:{TEXT}"
        writes = [write.format(flag, text) for write in (*_WRITES, " ".join(_WRITES))]
        others = (_READS.format(flag, text, label), f"aload_0 invokevirtual {name}.dump:()V")
        step = source.choice((*writes, *writes, *others))
        guarded = f"start{label}: bipush 6 iload_1 idiv pop {step} aconst_null {label}: pop"
        guarded += f" .catch start{label} {label} {label} any"
        steps.append(source.choice((step, step, step, f"iload_1 ifeq {label} {step} {label}:", guarded)))
    return steps


def constructors(seeds=range(16)):
    """Chains of two classes, with fields that may or may not show their default."""
    classes, code = [], []
    for seed in seeds:
        source, inherited = random.Random(seed), []
        for name in (f"made/Base{seed}", f"made/Derived{seed}"):
            writer = ClassWriter(name, *inherited).field("flag", "I", PUBLIC).field("text", TEXT, PUBLIC)
            parent = (
                f"iload_1 invokespecial {inherited[0]}.<init>:(I)V"
                if inherited
                else "invokespecial java/lang/Object.<init>:()V"
            )
            bodies = {"(I)V": f"aload_0 {parent}"}
            if source.random() < 0.3:
                bodies = {
                    "(II)V": bodies["(I)V"],
                    "(I)V": f"aload_0 iload_1 iconst_0 invokespecial {name}.<init>:(II)V",
                }
            for descriptor, chain in bodies.items():
                early = source.choice(("", "", f"aload_0 iconst_3 putfield {name}.flag:I"))
                steps = _constructor_steps(source, name, inherited, len(descriptor))
                writer.method("<init>", descriptor, early, chain, *steps, "return", flags=PUBLIC)
            inherited.append(name)
            reads = [_READS.format(f"{each}.flag:I", f"{each}.text:{TEXT}", each) for each in inherited]
            classes.append(writer.method("dump", "()V", *reads, "return", flags=PUBLIC))
        for value in (0, 1):
            code.append(f"{say(name)} new {name} dup {opaque(value)} invokespecial {name}.<init>:(I)V")
            code.append(f"invokevirtual {name}.dump:()V")
    return [ClassWriter("Constructors").method("run", "()V", *code, "return"), *classes]


PROGRAMS = (versions, supers, selection, call_sites, failed_superclass, allowed_faults, constructors)
