"""Single instructions, in all their forms. Each function returns classes; the first has a static `run`."""

import struct
from itertools import product

from summaries.classfile.model import FINAL, PUBLIC, STATIC
from tests.differential.bytecode.common import KIND, PREFIXES, SHOW, TEXT, create, for_each, opaque, say
from tests.support.classwriter import MNEMONICS, ClassWriter

_FROM_INT = {"I": "", "J": "i2l", "F": "i2f", "D": "i2d", "A": f"invokestatic java/lang/Integer.toString:(I){TEXT}"}
_REALS = (0.0, -0.0, -2.5, 3e9, -1e19, float("inf"), float("nan"))
_SAMPLES = {
    "I": [("I", value) for value in (-(1 << 31), -1, 7, 33, 0x12348765)],
    "J": [("J", value) for value in (-(1 << 63), -1, 7, 0x1234567887654321)],
    "F": [("F", int.from_bytes(struct.pack(">f", value))) for value in _REALS],
    "D": [("D", int.from_bytes(struct.pack(">d", value))) for value in _REALS],
}
_KINDS = dict(zip("ilfdbcs", "IJFDIII", strict=True))
_OUT_OF_RANGE = (2, 3, -1, 128, 256, 0x18000, 65536)


def _push(constant):
    return ["ldc2_w" if constant[0] in "JD" else "ldc_w", constant]


def constants():
    code = [name + SHOW[_KINDS.get(name[0], "A")] for name in MNEMONICS if "const_" in name]
    code += [f"{push} {SHOW['I']}" for push in ("bipush -128", "bipush 127", "sipush -32768", "sipush 32767", "ldc -7")]
    code += ["nop ldc", ("class", "[[J"), SHOW["A"], "ldc", ("class", "Constants"), SHOW["A"]]
    writer = ClassWriter("Constants")
    values = [("Z", ("I", 1)), ("Z", ("I", 2)), ("B", ("I", 200)), ("C", ("I", -1)), ("S", ("I", 0x18000))]
    values += [("B", ("I", 256)), ("I", ("I", 0)), (TEXT, ("string", "")), (TEXT, ("string", "shared"))]
    values += [(kind, constant) for kind, samples in _SAMPLES.items() for constant in samples]
    for index, (descriptor, constant) in enumerate(values):
        writer.field(f"c{index}", descriptor, STATIC | FINAL * (index % 2), constant)
        load, kind = f"getstatic Constants.c{index}:{descriptor}", constant[0].replace("string", "A")
        code.append(load + SHOW[kind])
        if kind == "I":
            code.append(f"{load} ifeq zero{index} {say('set')} zero{index}:")
    code.append(f"getstatic Constants.c8:{TEXT} ldc 'shared if_acmpne apart {say('interned')} apart:")
    writer.field("nan", "F", STATIC, ("F", 0xFFC01234)).field("nan", "D", STATIC, ("D", 0x7FF0000000004321))
    code.append(f"getstatic Constants.nan:F invokestatic java/lang/Float.floatToRawIntBits:(F)I {SHOW['I']}")
    code.append(f"getstatic Constants.nan:D invokestatic java/lang/Double.doubleToRawLongBits:(D)J {SHOW['J']}")
    # The attribute means nothing on an instance field, and on a static one it comes before the initialiser.
    writer.field("own", "I", FINAL, ("I", 5)).field("early", "I", STATIC, ("I", 3)).constructor()
    writer.method("<clinit>", "()V", "getstatic Constants.early:I iconst_1 iadd putstatic Constants.early:I return")
    code.append(f"{create('Constants')} getfield Constants.own:I {SHOW['I']} getstatic Constants.early:I {SHOW['I']}")
    return [writer.method("run", "()V", *code, "return")]


def arithmetic():
    """One method for each kind of operands applies every operator to them."""
    writer, run = ClassWriter("Arithmetic"), []
    for kind, samples in _SAMPLES.items():
        prefix = PREFIXES[kind]
        left, right, code = f"{prefix}load_0", f"{prefix}load {2 if kind in 'JD' else 1}", []
        for name in MNEMONICS[MNEMONICS.index("iadd") : MNEMONICS.index("ifeq")]:
            if name[0] != prefix or name == "iinc":
                continue
            if name[1] == "2" or name[1:] == "neg":
                code += [left, name, SHOW[_KINDS[name[2]] if name[1] == "2" else kind]]
            else:
                code += [
                    left,
                    right,
                    "l2i" * (kind == "J" and "sh" in name),
                    name,
                    SHOW["I" if "cmp" in name else kind],
                ]
            for jump in ("ifeq", "ifne", "iflt", "ifge", "ifgt", "ifle") if "cmp" in name else ():
                code.append(f"{left} {right} {name} {jump} {name}{jump} {say(name + jump)} {name}{jump}:")
        for jump in (name for name in MNEMONICS if name.startswith("if_icmp") and kind == "I"):
            code.append(f"{left} {right} {jump} {jump} {say(jump)} {jump}:")
            code.append(f"bipush 7 {right} {jump} mirrored{jump} {say(jump)} mirrored{jump}:")
        writer.method("apply", f"({kind}{kind})V", *code, "return")
        for first, second in product(samples, repeat=2):
            run += [*_push(first), *_push(second), f"invokestatic Arithmetic.apply:({kind}{kind})V"]
    return [writer.method("run", "()V", *run, "return")]


def shuffles():
    forms = {
        "pop": {"JI": "J"},
        "pop2": {"AIF": "A", "ID": "I"},
        "dup": {"A": "AA"},
        "dup_x1": {"FI": "IFI"},
        "dup_x2": {"AFI": "IAFI", "JI": "IJI"},
        "dup2": {"FI": "FIFI", "D": "DD"},
        "dup2_x1": {"AFI": "FIAFI", "IJ": "JIJ"},
        "dup2_x2": {"IAFI": "FIIAFI", "FIJ": "JFIJ", "DFI": "FIDFI", "DJ": "JDJ"},
        "swap": {"AI": "IA", "II": "II"},
    }
    code = []
    for name, stacks in forms.items():
        for before, after in stacks.items():
            code += [say(f"{name}/{before}"), *(opaque(i + 1) + _FROM_INT[kind] for i, kind in enumerate(before))]
            # The stack also has to cross a join.
            code.append(f"{name} {opaque(0)} ifeq {name}{before} {say('never')} {name}{before}:")
            code += [SHOW[kind] for kind in reversed(after)]
    return [ClassWriter("Shuffles").method("run", "()V", *code, "return")]


def slots():
    writer, code = ClassWriter("Slots"), []
    for kind, prefix in PREFIXES.items():
        for value, form in enumerate(("{}_0", "{}_1", "{}_2", "{}_3", "{} 255", "wide {} 256", "wide {} 4000")):
            code += [opaque(value), _FROM_INT[kind], form.format(f"{prefix}store"), form.format(f"{prefix}load")]
            code.append(SHOW[kind])
        descriptor = TEXT if kind == "A" else kind
        writer.method("same", f"({descriptor}){descriptor}", f"{prefix}load_0 {prefix}return")
        code += [opaque(9), _FROM_INT[kind], f"invokestatic Slots.same:({descriptor}){descriptor}", SHOW[kind]]
    code.append(f"{opaque(1)} wide istore 300 wide iinc 300 -32768 wide iinc 300 999 wide iload 300 {SHOW['I']}")
    code.append(f"ldc_w 0x7fffffff istore_0 iinc 0 127 iinc 0 -1 iload_0 {SHOW['I']}")
    return [writer.method("run", "()V", *code, "return", local_count=4002)]


def arrays():
    code = []
    for element, prefix in zip("IJFDBCSZ", "ilfdbcsb", strict=True):
        kind = _KINDS[prefix]
        code.append(f"iconst_2 newarray {element} astore_0 aload_0 iconst_1 {opaque(-3)} {_FROM_INT[kind]}")
        code.append(f"{prefix}astore aload_0 iconst_1 {prefix}aload {SHOW[kind]} aload_0 {KIND}")
    code.append(f"iconst_1 anewarray [I dup dup {KIND} iconst_0 iconst_3 newarray I aastore iconst_0 aaload")
    code.append(f"arraylength {SHOW['I']} iconst_2 iconst_3 multianewarray [[[C 2 iconst_1 aaload iconst_2 aaload")
    code.append(f"{KIND} iconst_2 multianewarray [J 1 dup {KIND} dup instanceof java/lang/Cloneable {SHOW['I']}")
    code.append(f"dup monitorenter dup monitorexit checkcast java/io/Serializable {KIND}")
    code.append(f"start: iconst_0 iconst_m1 multianewarray [[I 2 {KIND} return end: {SHOW['A']} return")
    return [ClassWriter("Arrays").method("run", "()V", *code, ".catch start end end any")]


def narrowing():
    """Each value gets a field and a method of its own, so that the solver knows it and prunes by it."""
    writer, code = ClassWriter("Narrowing").constructor(), []
    for descriptor, prefix in zip("ZBCS", "bbcs", strict=True):
        body = []
        for index, push in enumerate([*(f"ldc_w {value}" for value in _OUT_OF_RANGE), opaque(0x18182)]):
            static, own, result = (f"Narrowing.{name}{index}:" for name in ("s", "f", "r"))
            writer.field(f"s{index}", descriptor).field(f"f{index}", descriptor, PUBLIC)
            writer.method(f"r{index}", f"(I){descriptor}", "iload_0 ireturn")
            uses = [
                f"{push} putstatic {static}{descriptor} getstatic {static}{descriptor}",
                f"aload_0 {push} putfield {own}{descriptor} aload_0 getfield {own}{descriptor}",
                f"{push} invokestatic {result}(I){descriptor}",
                f"iconst_1 newarray {descriptor} dup iconst_0 {push} {prefix}astore iconst_0 {prefix}aload",
            ]
            for number, use in enumerate(uses):
                done = f"done{index}_{number}"
                body.append(f"{use} dup {SHOW['I']} ifgt {done} {say('low')} {done}:")
        body.append(f"bipush 7 newarray {descriptor}")
        body += [f"dup bipush {i} ldc_w {value} {prefix}astore" for i, value in enumerate(_OUT_OF_RANGE)]
        body += [f"dup bipush {i} {prefix}aload {SHOW['I']}" for i in range(7)]
        writer.method(descriptor, "()V", *body, "return", flags=PUBLIC)
        code.append(f"{create('Narrowing')} invokevirtual Narrowing.{descriptor}:()V")
    # Nothing narrows an argument.
    writer.method("argument", "(Z)V", f"iload_0 {SHOW['I']} iload_0 iconst_2 if_icmpne end {say('two')} end: return")
    return [writer.method("run", "()V", *code, for_each("Narrowing.argument:(Z)V", (2,)), "return")]


def switches():
    writer, code = ClassWriter("Switches"), []
    arms = "a: iconst_1 ireturn b: iconst_2 ireturn other: iconst_0 ireturn"
    tables = [
        "tableswitch other -2 4 a other b a",
        f"nop tableswitch other {(1 << 31) - 2} 2 a b",
        f"nop nop lookupswitch other 4 {-(1 << 31)} a 26 b 27 a {(1 << 31) - 1} b",
        "nop nop nop lookupswitch other 0",
    ]
    for index, table in enumerate(tables):
        writer.method(f"pick{index}", "(I)I", "iload_0", table, arms)
        code.append(for_each(f"Switches.pick{index}:(I)I", (-(1 << 31), -2, -1, 0, 26, 27, (1 << 31) - 1), SHOW["I"]))
    return [writer.method("run", "()V", *code, "return")]


PROGRAMS = (constants, arithmetic, shuffles, slots, arrays, narrowing, switches)
