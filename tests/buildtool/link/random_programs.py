"""Random well-typed programs, and a class library with just enough in it to link them."""

import random

from summaries.classfile.model import ABSTRACT, INTERFACE, NATIVE, OBJECT, PUBLIC, STATIC, THROWABLE
from summaries.classfile.reader import read_class
from tests.support.classwriter import ClassWriter

TRAPS = "bt/internal/Traps"
_OBJECT = "Ljava/lang/Object;"
CLASSES = ("C0", "C1", "C2", "C3", "C4")
_TESTED = (*CLASSES, "Face", "E0", "java/lang/String", "[LC0;", f"[{_OBJECT}")
_CAUGHT = ("any", "E0", "E1", "trap/nullPointer", "trap/classCast")
FIELD_TYPES = (_OBJECT, _OBJECT, "I", "Z", "B")
# Every method takes an object and an int.
RESULTS = (_OBJECT, _OBJECT, _OBJECT, "I", "Z")


class TinyLibrary:
    """Each trap throws an object of a class of its own, and does nothing else."""

    fingerprint = "tiny"

    def __init__(self, real):
        traps = ClassWriter(TRAPS)
        start = "iconst_0 anewarray java/lang/String invokestatic bt/internal/Entry.main:([Ljava/lang/String;)V return"
        writers = [traps, ClassWriter("bt/internal/Launcher").method("start", "()V", start)]
        writers += map(ClassWriter, (OBJECT, THROWABLE, "java/lang/String", "java/lang/Class"))
        writers.append(ClassWriter("bt/internal/Entry").method("main", "([Ljava/lang/String;)V", flags=STATIC | NATIVE))
        scheduler, monitor = ClassWriter("java/lang/Scheduler"), ClassWriter("java/lang/Monitor")
        writers += [scheduler.method("poll", "()V", "return").method("pollOnEntry", "()V", "return")]
        writers += [monitor.method("enter", f"({_OBJECT})V", "return").method("exit", f"({_OBJECT})V", "return")]
        needing = "invokestatic bt/internal/Threading.require:()V return"
        writers.append(ClassWriter("tiny/Threads").method("start", "()V", needing))
        for name, descriptor in real.find(TRAPS).methods:
            if name != "<init>":
                traps.method(name, descriptor, f"new trap/{name} athrow")
                writers.append(ClassWriter(f"trap/{name}", THROWABLE))
        self.files = {writer.name: read_class(writer.to_bytes()) for writer in writers}
        self.files[OBJECT].superclass = None

    def find(self, name):
        return self.files.get(name)


def random_program(seed):
    """Class writers. One constructor runs, and leaves all fields at their defaults; other objects do without."""
    source = random.Random(seed)
    main, face = ClassWriter("Main"), ClassWriter("Face", flags=PUBLIC | INTERFACE | ABSTRACT)
    classes = [
        ClassWriter(name, source.choice(CLASSES[:index] or [OBJECT]), ("Face",) * (source.random() < 0.3))
        for index, name in enumerate(CLASSES)
    ]
    for index, descriptor in enumerate(FIELD_TYPES):
        classes[0].field(f"f{index}", descriptor, PUBLIC)
        classes[index].field(f"g{index}", descriptor)
    for index, result in enumerate(RESULTS):
        Body(source, result).add_to(main, f"s{index}", STATIC)
        for writer in classes:
            if writer is classes[0] or source.random() < 0.4:
                Body(source, result).add_to(writer, f"m{index}", 0)
    Body(source, _OBJECT).add_to(face, "d", 0)
    for writer in classes:
        if source.random() < 0.3:
            Body(source, _OBJECT).add_to(writer, "d", 0)
        if source.random() < 0.2:
            writer.method(
                "<clinit>", "()V", f"new {writer.name} iconst_2 invokestatic Main.s0:({_OBJECT}I){_OBJECT} return"
            )
    calls = (f"new C{i} bipush {i % 3} invokestatic Main.s{i}:({_OBJECT}I){RESULTS[i]} pop" for i in range(5))
    classes[0].method("<init>", "()V", "return", flags=PUBLIC)
    code = ["new C0 invokespecial C0.<init>:()V", *source.sample(list(calls), 3), "return"]
    main.method("main", "([Ljava/lang/String;)V", *code)
    return [main, face, *classes, ClassWriter("E0", THROWABLE), ClassWriter("E1", "E0")]


class Body:
    """Blocks that jump anywhere. Slots 3 and 4 hold references, and 5 and 6 ints."""

    def __init__(self, source, result):
        self.source, self.pick, self.result = source, source.choice, result
        self.blocks = source.randint(1, 5)

    def add_to(self, writer, name, flags):
        writer.method(name, f"({_OBJECT}I){self.result}", *self.code(flags), flags=PUBLIC | flags)

    def code(self, flags):
        code = ["aload_0 astore_3", "aload_0 astore 4 iload_1" if flags & STATIC else "aload_1 astore 4 iload_2"]
        code.append("istore 5 iconst_0 istore 6")
        for index in range(self.blocks):
            code += [f"b{index}: nop", *(self.statement() for _ in range(self.source.randint(0, 3))), self._jump()]
        code.append(f"b{self.blocks}: {self._return()}")
        for index in range(self.source.randint(0, 2)):
            start, end = sorted(self.source.sample(range(self.blocks + 1), 2))
            code.append(f"h{index}: astore {self.pick('34')} goto {self._label()}")
            code.append(f".catch b{start} b{end} h{index} {self.pick(_CAUGHT)}")
        return code

    def _label(self):
        return f"b{self.source.randint(0, self.blocks)}"

    def _local(self):
        return f"aload {self.pick('34')}"

    def _simple(self, is_reference):
        if not is_reference:
            return self.pick(("iload 5", "iload 6", f"sipush {self.pick((-5, -1, 0, 0, 1, 2, 300))}"))
        array = f"iconst_1 anewarray {self.pick((OBJECT, 'C0', 'C1'))}"
        others = ("aconst_null", "ldc 'text", array, f"iload 5 iconst_1 multianewarray [[{_OBJECT} 2")
        return self.pick((self._local(), self._local(), f"new {self.pick(CLASSES)}", self.pick(others)))

    def _value(self, is_reference):
        index = self.pick([i for i, each in enumerate(RESULTS) if (each == _OBJECT) == is_reference])
        field = self.pick([i for i, each in enumerate(FIELD_TYPES) if (each == _OBJECT) == is_reference])
        arguments, descriptor = f"{self._simple(True)} {self._simple(False)}", f"({_OBJECT}I){RESULTS[index]}"
        choices = [
            *[self._simple(is_reference)] * 3,
            f"{arguments} invokestatic Main.s{index}:{descriptor}",
            *[f"{self._local()} checkcast C0 {arguments} invokevirtual C0.m{index}:{descriptor}"] * 2,
            f"{self._local()} checkcast C0 getfield C0.f{field}:{FIELD_TYPES[field]}",
            f"getstatic C{field}.g{field}:{FIELD_TYPES[field]}",
        ]
        if is_reference:
            choices.append(f"{self._local()} checkcast {self.pick(_TESTED)}")
            choices.append(f"{self._local()} checkcast [{_OBJECT} iconst_0 aaload")
            choices.append(f"{self._local()} checkcast Face {arguments} invokeinterface Face.d:{descriptor}")
        else:
            choices += [f"{self._local()} instanceof {self.pick(_TESTED)}", "iload 5 iload 6 idiv"]
        return self.pick(choices)

    def statement(self):
        field = self.source.randrange(len(FIELD_TYPES))
        stored, suffix = self._value(FIELD_TYPES[field] == _OBJECT), f"{field}:{FIELD_TYPES[field]}"
        return self.pick(
            (
                *[f"{self._value(True)} astore {self.pick('34')}"] * 3,
                f"{self._value(False)} istore {self.pick('56')}",
                f"{stored} putstatic C{field}.g{suffix}",
                f"{self._local()} checkcast C0 {stored} putfield C0.f{suffix}",
                f"{self._local()} checkcast [{_OBJECT} iconst_0 {self._value(True)} aastore",
                "aload_3 aload 4 astore_3 astore 4",
            )
        )

    def _return(self):
        return self._value(True) + " areturn" if self.result == _OBJECT else self._value(False) + " ireturn"

    def _jump(self):
        condition = self.pick(("eq", "ne", "lt", "ge", "gt", "le"))
        tests = (
            f"{self._value(False)} if{condition}",
            f"{self._simple(False)} {self._simple(False)} if_icmp{condition}",
            f"{self._local()} instanceof {self.pick(_TESTED)} {self.pick(('ifeq', 'ifne'))}",
            f"{self._local()} {self.pick(('ifnull', 'ifnonnull'))}",
            "aload_3 aload 4 if_acmpeq",
            f"{self._value(False)} tableswitch {self._label()} 0 2 {self._label()}",
        )
        ends = (f"goto {self._label()}", self._return(), f"new {self.pick(('E0', 'E1'))} athrow")
        return f"{self.pick(tests)} {self._label()} " + self.pick(
            ("", "", "", *ends, f"{self._local()} checkcast E0 athrow")
        )
