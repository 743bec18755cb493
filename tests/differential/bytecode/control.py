"""Control flow that javac never writes. Each function returns classes; the first has a static `run`."""

import random

from summaries.classfile.model import PUBLIC
from tests.differential.bytecode.common import KIND, SHOW, TEXT, create, for_each, opaque, say
from tests.support.classwriter import ClassWriter

_DIVIDE = "bipush 12 iload_0 idiv"
_ARITHMETIC = "java/lang/ArithmeticException"


def _program(name, bodies, values=(0, 1, 2, 3), **options):
    """Each body takes an int and returns one."""
    writer, code = ClassWriter(name), []
    for method, body in bodies.items():
        writer.method(method, "(I)I", body, **options)
        code += [say(method), for_each(f"{name}.{method}:(I)I", values, SHOW["I"])]
    return [writer.method("run", "()V", *code, "return")]


def subroutines():
    bodies = {
        "twice": "jsr add jsr_w add iload_0 ireturn add: astore_1 iinc 0 5 ret 1",
        "nested": """jsr outer jsr outer iload_0 ireturn
            outer: astore_1 jsr inner iload_0 iconst_2 imul istore_0 jsr inner ret 1
            inner: wide astore 290 iinc 0 1 wide ret 290""",
        "finally": f"""start: {_DIVIDE} istore_1 end: jsr clean iload_1 ireturn
            failed: astore_2 jsr clean rethrow: aload_2 athrow outer: {KIND} iconst_m1 ireturn
            clean: astore_3 {say("clean")} ret 3
            .catch start end failed any .catch rethrow outer outer {_ARITHMETIC}""",
        "handlerInside": f"""jsr sub iinc 0 -1 jsr sub iload_0 ireturn
            sub: astore_1 start: {_DIVIDE} {SHOW["I"]} end: ret 1 caught: {KIND} goto end
            .catch start end caught any""",
        "throwsOut": f"""start: jsr sub iinc 0 -1 jsr sub iload_0 ireturn
            sub: astore_1 {_DIVIDE} pop ret 1 end: pop bipush 99 ireturn .catch start end end any""",
        "leavesByGoto": """again: jsr sub iload_0 ireturn
            sub: astore_1 iinc 0 1 iload_0 iconst_3 if_icmplt again ret 1""",
        "neverReturns": "jsr sub sub: pop iload_0 ireturn",
        "returnsTwoLevels": """jsr outer iload_0 ireturn outer: astore_1 jsr inner iinc 0 100 iload_0 ireturn
            inner: astore_2 iload_0 ifeq near ret 1 near: ret 2""",
        "typesDifferByCaller": f"""iload_0 ifeq text iload_0 i2l lstore_2 jsr sub lload_2 l2i ireturn
            text: ldc 'four astore_2 jsr sub aload_2 invokevirtual java/lang/String.length:()I ireturn
            sub: astore_1 {say("sub")} ret 1""",
        "keepsTheStack": "iload_0 jsr sub jsr sub ireturn sub: astore_1 iconst_3 imul ret 1",
    }
    return _program("Subroutines", bodies, local_count=300)


def jumps():
    bodies = {
        "far": f"goto_w ahead back: iload_0 ireturn ahead: {'nop ' * 33000} iinc 0 1 goto_w back",
        "toEntry": "start: iinc 0 3 iload_0 bipush 10 if_icmplt start iload_0 ireturn",
        "bothArmsMeet": "iload_0 ifeq next next: aconst_null ifnonnull last last: iload_0 ireturn",
        "irreducible": """iconst_1 istore_1 iload_0 iconst_1 iand ifeq second
            first: iload_1 iconst_3 imul istore_1 iinc 0 -1
            second: iinc 1 1 iload_0 ifgt first iload_1 ireturn""",
        "swapsInALoop": """iconst_1 iconst_2 loop: swap iinc 0 -1 iload_0 ifge loop bipush 10 imul iadd ireturn""",
        "flagSetLate": """iconst_0 istore_1 iload_0 ifeq second
            first: iload_1 ifne done second: iconst_1 istore_1 goto first done: iload_1 ireturn""",
        "stringAcrossAJoin": f"""new java/lang/String dup astore_1 iload_0 ifeq empty ldc 'abc goto build
            empty: ldc ' build: invokespecial java/lang/String.<init>:({TEXT})V
            aload_1 dup ldc 'abc if_acmpeq same invokevirtual java/lang/String.length:()I ireturn
            same: pop iconst_m1 ireturn""",
    }
    return _program("Jumps", bodies)


def handlers():
    bodies = {
        "fallsIntoHandler": f"""start: {_DIVIDE} pop aconst_null end: {KIND} iload_0 ireturn
            .catch start end end any""",
        "jumpsIntoHandler": f"""iload_0 iconst_2 if_icmpne start ldc 'plain goto caught
            start: {_DIVIDE} ireturn caught: {KIND} iconst_0 ireturn .catch start caught caught {_ARITHMETIC}""",
        "coversItself": f"""aconst_null again: pop iinc 0 1 bipush 12 iload_0 iconst_3 idiv idiv end: ireturn
            .catch again end again {_ARITHMETIC}""",
        "handlerComesFirst": f"""goto start caught: pop iload_1 ireturn
            start: iconst_5 istore_1 again: iinc 1 1 {_DIVIDE} pop iinc 1 10 iinc 0 -1 {_DIVIDE} pop goto again end:
            .catch again end caught any""",
        "rangesOverlap": f"""a: {_DIVIDE} pop iinc 0 -1 b: {_DIVIDE} pop iinc 0 -1 c: {_DIVIDE} d: ireturn
            first: pop iconst_m1 ireturn second: pop bipush -2 ireturn
            .catch b d second java/lang/RuntimeException .catch a c first {_ARITHMETIC}""",
        "dropsTheStack": f"""lconst_1 iload_0 start: {_DIVIDE} end: iadd i2l ladd l2i ireturn
            caught: pop iconst_m1 ireturn .catch start end caught any""",
        "throwsNull": f"""start: aconst_null dup ifnull go nop go: athrow end: {KIND} iload_0 ireturn
            .catch start end end java/lang/NullPointerException""",
    }
    return _program("Handlers", bodies)


class _Tangle:
    """A method of blocks that jump anywhere and catch anywhere, until a count of steps runs out.

    Slot 0 is a checksum, 1 the count, 2 and 3 hold small ints, 4 and 5 references, and 6 a long.
    """

    _BLOCKS = 7
    _TYPES = ("Knot", "Loop", "java/lang/String", _ARITHMETIC, "[LKnot;")
    _CAUGHT = ("any", _ARITHMETIC, "java/lang/ClassCastException", "java/lang/NullPointerException")

    def __init__(self, writer, name, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.flag, self.cell = f"Tangles.{name}:I", f"Tangles.{name}:Ljava/lang/Object;"
        code = ["bipush 30 istore_1 iconst_0 istore_2 iconst_1 istore_3 aconst_null astore 4 aconst_null astore 5"]
        code.append("lconst_1 lstore 6")
        for index in range(self._BLOCKS):
            code.append(f"b{index}: iinc 1 -1 iload_1 iflt end bipush {index} {self._mix()}")
            code += [f"s{index}:", *(self._statement() for _ in range(self.random.randint(1, 4))), self._jump()]
        code.append(f"end: iload_2 {self._mix()} iload_3 {self._mix()} lload 6 l2i iload_0 iadd ireturn")
        for index, caught in enumerate([*self.random.choices(self._CAUGHT, k=3), "any"]):
            first = self.random.randrange(self._BLOCKS) if index < 3 else 0
            last = self.pick([*(f"b{i}" for i in range(first + 1, self._BLOCKS)), "end"]) if index < 3 else "end"
            code.append(
                f"h{index}: astore {self.pick('45')} goto {self._label()} .catch s{first} {last} h{index} {caught}"
            )
        writer.field(name, "I").field(name, "Ljava/lang/Object;").method(name, "(I)I", *code)

    def _mix(self):
        return "iload_0 bipush 31 imul iadd istore_0"

    def _label(self):
        return f"b{self.random.randrange(self._BLOCKS)}"

    def _int(self):
        constant = f"bipush {self.pick((-2, -1, 0, 1, 2, 26, 27))}"
        test = f"aload {self.pick('45')} instanceof {self.pick(self._TYPES)}"
        return self.pick(
            (constant, constant, test, "iload_2", "iload_3", f"getstatic {self.flag}", "iload_0 iconst_3 irem")
        )

    def _reference(self):
        local = f"aload {self.pick('45')}"
        made = self.pick((create("Knot"), create("Loop"), "ldc_w 'text", "aconst_null", "iconst_1 anewarray Loop"))
        read = self.pick((f"getstatic {self.cell}", f"{local} checkcast [LKnot; iconst_0 aaload"))
        return self.pick((local, made, made, read, f"{local} checkcast {self.pick(self._TYPES)}"))

    def _statement(self):
        local = f"aload {self.pick('45')}"
        return self.pick(
            (
                f"{self._int()} istore {self.pick('23')}",
                f"{self._int()} putstatic {self.flag}",
                f"{self._reference()} astore {self.pick('45')}",
                f"{self._reference()} astore {self.pick('45')}",
                f"{self._reference()} putstatic {self.cell}",
                f"{local} checkcast [LKnot; iconst_0 {self._reference()} aastore",
                f"{local} checkcast Knot invokevirtual Knot.number:()I {self._mix()}",
                f"lload 6 iload_0 i2l ladd {self._int()} i2l ldiv lstore 6",
                "aload 4 aload 5 astore 4 astore 5 iload_2 iload_3 istore_2 istore_3",
            )
        )

    def _jump(self):
        condition, local = self.pick(("eq", "ne", "lt", "ge", "gt", "le")), f"aload {self.pick('45')}"
        tests = (
            f"{self._int()} if{condition}",
            f"{self._int()} {self._int()} if_icmp{condition}",
            f"{local} instanceof {self.pick(self._TYPES)} if{condition}",
            f"{local} {self.pick(('ifnull', 'ifnonnull'))}",
            f"{self._int()} lookupswitch {self._label()} 3 -2 {self._label()} 1 {self._label()} 27",
        )
        return f"{self.pick(tests)} {self._label()}" + self.pick(("", "", f" goto {self._label()}"))


def tangles(seeds=range(40)):
    writer, code = ClassWriter("Tangles"), []
    for seed in seeds:
        _Tangle(writer, f"t{seed}", seed)
        code += [say(f"t{seed}"), for_each(f"Tangles.t{seed}:(I)I", (0, 1, 5), SHOW["I"])]
    knot = ClassWriter("Knot").constructor().method("number", "()I", "iconst_1 ireturn", flags=PUBLIC)
    loop = ClassWriter("Loop", "Knot").constructor().method("number", "()I", opaque(2), "ireturn", flags=PUBLIC)
    return [writer.method("run", "()V", *code, "return"), knot, loop]


PROGRAMS = (subroutines, jumps, handlers, tangles)
