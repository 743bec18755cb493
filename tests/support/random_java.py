"""Writes random Java programs that end, and that print a digest of all they compute.

A program is one package. Method `m<n>` calls only methods with higher numbers, and constructors only the
last, so nothing recurses. Initialisers may do anything, throwing and depending on each other included.
"""

import random

_METHODS = 4
_NUMBERS = ("int", "long", "float", "double")
_STORED = (
    "int",
    "int",
    "long",
    "float",
    "double",
    "byte",
    "short",
    "char",
    "boolean",
    "C0",
    "C0",
    "int[]",
    "int[]",
    "C0[]",
)
_LITERALS = {
    "int": ["0", "1", "2", "3", "4", "7", "-1", "26", "27", "31", "33", "255", "65536", "0x7fffffff", "0x80000000"],
    "long": ["0L", "1L", "-1L", "63L", "0x100000001L", "Long.MAX_VALUE", "Long.MIN_VALUE", "0x20000020000001L"],
    "float": ["0f", "-0f", "1.5f", "-3.25f", "1e-44f", "3e38f", "Float.NaN", "Float.POSITIVE_INFINITY", "16777216f"],
    "double": ["0d", "-0d", "0.1", "-2.5", "4.9e-324", "1e308", "Double.NaN", "Double.NEGATIVE_INFINITY", "3e9"],
    "boolean": ["true", "false"],
}
_CAUGHT = (
    "ArithmeticException", "NullPointerException", "ArrayIndexOutOfBoundsException", "ClassCastException", "Fault",
    "RuntimeException", "RuntimeException", "LinkageError", "Throwable",
    "ArrayStoreException | NegativeArraySizeException",
)  # fmt: skip
_LOOPS = (
    "{i} = 0; {i} < {a}.length; {i}++",
    "{i} = 0; {i} <= {a}.length; {i}++",
    "{i} = 1; {i} < {a}.length - 1; {i}++",
    "{i} = {a}.length - 1; {i} >= 0; {i}--",
    "{i} = {a}.length; {i} > 0; {i}--",
    "{i} = 0; {i} < {a}.length; {i} += 2",
    "{i} = -1; {i} < 3; {i}++",
    "{i} = 0; {i} < 4; {i}++",
)
_SUPPORT = """
class Fault extends RuntimeException { Fault(int code) { super("fault " + code); } }
final class Pair { final int a; long b; final C0 c; Pair(int a, C0 c) { this.a = a; this.c = c; }
    Pair swap() { return new Pair((int) b, c); } Pair add(long n) { b += n; return this; } }
"""
_TRACE = """package trace;
public final class T {
    static long digest;
    public static int add(long value) { digest = digest * 1000003 + value; return (int) value; }
    public static int add(double value) { return add(Double.doubleToLongBits(value)); }
    public static void caught(Throwable e) { add((e.getClass().getName() + e.getMessage()).hashCode()); }
    public static void show(String label) { System.out.println(label + " " + digest); digest = 0; }
}
"""


def random_project(seeds):
    """The files of a project that runs the program of each seed in turn."""
    calls = "".join(f"        p{seed}.Program.run();\n" for seed in seeds)
    files = {f"src/p{seed}/Program.java": _Program(seed).text() for seed in seeds}
    main = f"public class Main {{\n    public static void main(String[] args) {{\n{calls}    }}\n}}\n"
    return files | {"src/Main.java": main, "src/trace/T.java": _TRACE}


def _guarded(code):
    return f"try {{ {code} }} catch (Throwable e) {{ T.caught(e); }}\n"


class _Program:
    def __init__(self, seed):
        self.seed = seed
        rng = self.rng = random.Random(seed)
        self.parents = [None] + [rng.randrange(index) for index in range(1, rng.randint(2, 4))]
        self.classes = [f"C{index}" for index in range(len(self.parents))]
        self.fields = [(f"f{index}", rng.choice(_STORED)) for index in range(5)]
        holders = [*self.classes, "H0", "H1"]
        self.statics = [(f"{owner}.s{owner}{i}", rng.choice(_STORED)) for owner in holders for i in range(2)]

    def text(self):
        parts = [f"package p{self.seed};\nimport trace.T;", _SUPPORT, self._interface()]
        parts += [self._class(index) for index in range(len(self.classes))]
        parts += [f"class {name} {{\n{self._static_members(name)}\n}}" for name in ("H0", "H1")]
        steps = []
        for step in range(2):
            body = _Body(self, rank=0)
            body.is_careful = True
            declared = f"{body.declare('C0')} {body.declare('C0')} {body.declare('int[]')} {body.declare('int')}"
            body.is_careful = False
            actions = [body.block(2, 2), f"T.add({body.call(1)});", f"T.add({body.call(1)});", body.block(1, 2)]
            steps.append(f'{_guarded(declared + "".join(map(_guarded, actions)))} T.show("{self.seed}.{step}");')
        parts.append("public class Program { public static void run() {\n" + "\n".join(steps) + "\n} }\n")
        return "\n".join(parts)

    def _interface(self):
        value = self.rng.choice(["T.add(5)", "Math.abs(-9)"])
        return f"interface I {{ int K = {value}; default int d(int x) {{ return x + K; }} }}"

    def _class(self, index):
        rng, name, parent = self.rng, self.classes[index], self.parents[index]
        head = f"class {name}" + (f" extends C{parent}" if index else "") + " implements I" * (rng.random() < 0.4)
        members = [self._static_members(name)]
        body = _Body(self, _METHODS - 1, [("x", "int")], owner=name, is_quiet=rng.random() < 0.7, creates=False)
        body.is_careful = rng.random() < 0.95
        stores = [
            f"{field} = {body.value(kind, 1) if kind in _LITERALS else body.fresh(kind, 1)};"
            for field, kind in self.fields
            if rng.random() < (0.2 if index else 0.95)
        ]
        if not index:
            members += [f"{kind} {field};" for field, kind in self.fields]
        members.append(f"{name}(int x) {{ {'super(x + 1);' * bool(index)} {' '.join(stores)} }}")
        for rank in range(_METHODS):
            if not index or rng.random() < 0.4:
                body = _Body(self, rank + 1, [("x", "int"), ("o", "C0")], name, rng.random() < 0.5, rank < _METHODS - 1)
                inherited = f" + super.m{rank}(x, o)" * bool(index and rng.random() < 0.3)
                members.append(
                    f"int m{rank}(int x, C0 o) {{ {body.block(2, 2)} return {body.value('int', 2)}{inherited}; }}"
                )
        return head + " {\n" + "\n".join(members) + "\n}"

    def _static_members(self, name):
        rng, lines = self.rng, []
        own = [(qualified, kind) for qualified, kind in self.statics if qualified.startswith(f"{name}.")]
        body = _Body(self, _METHODS - 1, is_quiet=rng.random() < 0.75)
        body.statics = own + rng.sample(self.statics, rng.choice([0, 0, 1, 2]))
        body.is_careful = rng.random() < 0.96
        for qualified, kind in own:
            lines.append(f"static {kind} {qualified.split('.')[1]} = {body.fresh(kind, 2)};")
        if rng.random() < 0.4:
            body.variables += own
            lines.append(f"static {{ try {{ {body.block(2, 2)} }} catch (RuntimeException e) {{ }} }}")
        return "\n".join(lines)


class _Body:
    def __init__(self, program, rank, parameters=(), owner=None, is_quiet=False, creates=True):
        self.program, self.rng, self.rank, self.owner = program, program.rng, rank, owner
        # A quiet body changes no static field and adds nothing to the digest, so it can run at build time.
        self.is_quiet, self.creates = is_quiet, creates
        # A careful body avoids most of what throws.
        self.is_careful = False
        self.variables = list(parameters)
        self.statics = [] if is_quiet and owner else program.statics
        self.counters = []
        self.names = 0

    def name(self):
        self.names += 1
        return f"v{self.names}"

    def block(self, depth, count):
        scope = list(self.variables)
        text = " ".join(self.statement(depth) for _ in range(self.rng.randint(1, count)))
        self.variables = scope
        return text

    def declare(self, kind):
        name, value = self.name(), self.fresh(kind, 2)
        self.variables.append((name, kind))
        return f"{kind} {name} = {value};"

    def statement(self, depth):
        rng = self.rng
        simple = [self._assignment, self._assignment, self._trace, self._element, self._leave, self._pair]
        simple.append(lambda _: self.declare(rng.choice(_STORED)))
        nested = [self._conditional, self._loop, self._loop, self._attempt, self._attempt, self._switch, self._lock]
        return rng.choice(simple + nested * (depth > 0))(depth - 1) + "\n"

    def _assignment(self, _):
        kind = self.rng.choice(_STORED)
        place = self._place(kind, is_written=True)
        if place is None:
            return self.declare(kind)
        if kind in ("int", "long", "byte", "short", "char") and self.rng.random() < 0.5:
            return f"{place} {self.rng.choice(['+', '*', '^', '>>>', '/'])}= {self.value('int', 1)};"
        return f"{place} = {self.value(kind, 2)};"

    def _trace(self, depth):
        return self._assignment(depth) if self.is_quiet else f"T.add({self.value(self.rng.choice(_NUMBERS), 3)});"

    def _element(self, _):
        kind = self.rng.choice(["int", "int", "C0"])
        return f"{self._atom(kind + '[]')}[{self._index()}] = {self.value(kind, 1)};"

    def _leave(self, _):
        ways = [f"throw new Fault({self.value('int', 0)});"] + ["break;", "continue;"] * bool(self.counters)
        ways += [f"return {self.value('int', 1)};"] * 2 * bool(self.owner)
        return f"if ({self.value('int', 1)} % 4 == 1) {self.rng.choice(ways)}"

    def _pair(self, _):
        name, total = self.name(), self.name()
        made = f"Pair {name} = new Pair({self.value('int', 1)}, {self.value('C0', 0)}).add({self.value('long', 1)});"
        self.variables.append((total, "long"))
        return f"{made} long {total} = {name}.swap().add(3).b + {name}.add({name}.a).b + ({name}.c == null ? 1 : 2);"

    def _conditional(self, depth):
        return f"if ({self.value('boolean', 2)}) {{ {self.block(depth, 2)} }} else {{ {self.block(depth, 1)} }}"

    def _loop(self, depth):
        rng, i, array, total = self.rng, self.name(), self.name(), self.name()
        start = f"int[] {array} = {self.value('int[]', 1)}; int {total} = 0;"
        head = rng.choice(_LOOPS).format(i=i, a=array)
        self.variables += [(total, "int"), (array, "int[]")]
        self.counters.append(i)
        before = self.block(depth, 1) if rng.random() < 0.6 else ""
        self.counters.pop()
        subscript = rng.choice([i, i, i, f"{i} - 1", f"{i} + 1", f"{i} & 3", f"{i} % {array}.length"])
        report = "" if self.is_quiet else f"T.add({total});"
        return f"{start} for (int {head}) {{ {before} {total} = {total} * 31 + {array}[{subscript}]; }} {report}"

    def _attempt(self, depth):
        name = self.name()
        text = f"try {{ {self.block(depth, 3)} }}"
        has_finally = self.rng.random() < 0.3
        if not has_finally or self.rng.random() < 0.5:
            report = "" if self.is_quiet else f"T.caught({name});"
            text += f" catch ({self.rng.choice(_CAUGHT)} {name}) {{ {report} {self.block(0, 2)} }}"
        return text + f" finally {{ {self.block(0, 1)} }}" * has_finally

    def _switch(self, depth):
        labels = [f"case {key}" for key in self.rng.sample([-1, 0, 1, 2, 3, 26, 27, 1000], 2)] + ["default"]
        arms = (f"{label}: {{ {self.block(depth, 1)} }} {self.rng.choice(['break;', ''])}" for label in labels)
        return f"switch ({self.value('int', 1)}) {{ {' '.join(arms)} }}"

    def _lock(self, depth):
        return f"synchronized ({self._atom('C0')}) {{ {self.block(depth, 2)} }}"

    def _index(self):
        return self.rng.choice([*self.counters, *"0112", *[f"{self.value('int', 1)} & 3"] * 3, self.value("int", 0)])

    def _place(self, kind, is_written=False):
        places = [name for name, each in self.variables if each == kind] * 2
        if not (is_written and self.is_quiet):
            places += [name for name, each in self.statics if each == kind]
        holders = ["this"] * 2 * bool(self.owner)
        holders += [name for name, each in self.variables if each == "C0" and not self.is_careful]
        places += [f"{holder}.{name}" for holder in holders for name, each in self.program.fields if each == kind]
        return self.rng.choice(places) if places else None

    def _atom(self, kind):
        return self._place(kind) or f"(({kind}) {self.fresh(kind, 0)})"

    def call(self, depth):
        if self.rank >= _METHODS or self.is_careful:
            return self.value("int", 0)
        method = f"{self._atom('C0')}.m{self.rng.randrange(self.rank, _METHODS)}"
        return f"{method}({self.value('int', depth - 1)}, {self.value('C0', 0)})"

    def fresh(self, kind, depth):
        """Of a reference type, a new object."""
        rng = self.rng
        if kind == "C0":
            return (
                f"new {rng.choice(self.program.classes)}({self.value('int', depth - 1)})"
                if self.creates
                else self.rng.choice(["(C0) this"] * 4 + ["(C0) null"])
            )
        if kind == "int[]":
            listed = ", ".join(self.value("int", depth - 2) for _ in range(rng.randint(3, 5)))
            length = rng.choice(
                ["4", "4", "8", "9", f"({self.value('int', depth - 1)} & 7) - {int(not self.is_careful)}"]
            )
            return rng.choice([f"(new int[] {{{listed}}})", f"(new int[{length}])"])
        if kind == "C0[]":
            listed = ", ".join(self.fresh("C0", depth - 1) for _ in range(3))
            return rng.choice([f"(new C0[] {{{listed}}})", f"((C0[]) new {rng.choice(self.program.classes)}[4])"])
        return self.value(kind, depth)

    def value(self, kind, depth):
        rng = self.rng
        if kind in ("byte", "short", "char"):
            return f"({kind}) {self.value(rng.choice(_NUMBERS), depth)}"
        if depth <= 0:
            place = self._place(kind) if rng.random() < 0.7 else None
            if kind == "int" and self.counters and rng.random() < 0.3:
                return rng.choice(self.counters)
            return place or (f"({rng.choice(_LITERALS[kind])})" if kind in _LITERALS else self.fresh(kind, 0))
        forms = {"boolean": self._condition, "C0": self._object}.get(kind) or (
            self._number if kind in _NUMBERS else self._array
        )
        if rng.random() < 0.1:
            return (
                f"({self.value('boolean', depth - 1)} ? {self.value(kind, depth - 1)} : {self.value(kind, depth - 1)})"
            )
        return f"({forms(kind, depth - 1)})"

    def _number(self, kind, depth):
        rng, roll = self.rng, self.rng.random()
        is_integer = kind in ("int", "long")
        if roll < 0.2:
            return f"({kind}) {self.value(rng.choice([*_NUMBERS, 'byte', 'short', 'char']), depth)}"
        if roll < 0.6 and kind == "int" and not self.is_careful:
            return rng.choice([
                lambda: self.call(depth + 1), lambda: self.call(depth + 1),
                lambda: f"{self._atom('int[]')}.length",
                lambda: f"{self._atom('int[]')}[{self._index()}]",
                lambda: self._atom(rng.choice(["byte", "short", "char"])) + " + 0",
                lambda: f"{self._atom('C0')} instanceof I ? ((I) {self._atom('C0')}).d(3) : I.K",
            ])()  # fmt: skip
        operators = ["+", "-", "*", "+ -"] + ["&", "|", "^", "<<", ">>", ">>>"] * is_integer
        operators += ["/", "%"] * (not (is_integer and (self.is_careful or rng.random() < 0.7)))
        return f"{self.value(kind, depth)} {rng.choice(operators)} {self.value(kind, depth)}"

    def _condition(self, _, depth):
        rng, kind = self.rng, self.rng.choice(["int", *_NUMBERS])
        other = rng.choice(["null", self._atom("C0")])
        return rng.choice([
            lambda: f"{self.value(kind, depth)} {rng.choice(['<', '<=', '==', '!=', '>', '>='])} {self.value(kind, 0)}",
            lambda: f"{self.value('int', depth)} {rng.choice(['<', '==', '>='])} {rng.choice(_LITERALS['int'])}",
            lambda: f"{self.value('boolean', depth)} {rng.choice(['&&', '||', '^'])} !{self.value('boolean', depth)}",
            lambda: f"(C0) {self.value('C0', depth)} instanceof {rng.choice([*self.program.classes, 'I'])}",
            lambda: f"(C0) {self.value('C0', depth)} {rng.choice(['==', '!='])} {other}",
        ])()  # fmt: skip

    def _object(self, _, depth):
        choices = [self.fresh("C0", depth), self.fresh("C0", depth), self._atom("C0"), self._atom("C0"), "(C0) null"]
        if not self.is_careful:
            choices.append(f"(C0) ({self.rng.choice(self.program.classes)}) (C0) {self._atom('C0')}")
            choices.append(f"{self._atom('C0[]')}[{self._index()}]")
        return "(C0) " + self.rng.choice(choices)

    def _array(self, kind, depth):
        if self.is_careful:
            return self.fresh(kind, depth)
        return self.rng.choice([self.fresh(kind, depth), self._atom(kind), f"{self._atom(kind)}.clone()"])
