"""Calls between Java and the project's C.

C sees no reference, so a native method can only return a number and write to the primitive arrays that it gets.
An exported method is reached through an entry: a method, written here, that copies arrays and catches everything.
"""

from functools import partial

from buildtool.link.classes.loaded import LoadedClass, Origin
from buildtool.link.classes.problem import unlinkable_method
from buildtool.link.natives.c_functions import CFunction, c_function, is_native
from buildtool.link.solver.heap import Heap
from buildtool.link.solver.instance import Site
from buildtool.link.solver.solver import Solver
from summaries.classfile.descriptors import kind_of, slot_count, split_method
from summaries.classfile.model import (
    FINAL,
    OBJECT,
    STATIC,
    SYNTHETIC,
    ArrayShape,
    ClassFile,
    Code,
    Constant,
    Handler,
    Member,
    Method,
)
from summaries.constraints.integers import ANY
from summaries.constraints.model import NULL, Functor
from summaries.lowering.assembler import Assembler, synthetic_name

_BOUNDARY = "bt/internal/Boundary"
_COPY = "(Ljava/lang/Object;J)V"
# An address and a length.
_ARRAY_FROM_C = "JI"


class Foreign:
    def __init__(self, solver: Solver, heap: Heap) -> None:
        self._solver = solver
        self._heap = heap
        self.natives: dict[Method, CFunction] = {}
        # The natives and positions that can get null for an array.
        self.nullable: dict[tuple[Method, int], None] = {}
        self.entries: dict[Method, CFunction] = {}

    def binds(self, method: Method) -> bool:
        """Tells whether a method is a native of the project. Raises UnlinkableError for one that has no function."""
        if not is_native(method) or self._solver.hierarchy.load(method.owner).origin is not Origin.PROJECT:
            return False
        function, request = c_function(method, is_export=False), self._solver.hierarchy.class_path.request
        # A library leaves the rest to the program that links it.
        if function.name not in request.c_symbols and not request.library:
            remedy = f"define `{function.prototype()}` in a C file under c/, or name its archive in bt.toml"
            raise unlinkable_method(method, f"is native, and bt has no code for it; {remedy}")
        return True

    def call(self, site: Site, functor: Functor, method: Method) -> None:
        self._solver.network.keep(self.natives, method, c_function(method, is_export=False))
        # C can only collect by calling back.
        if self.entries:
            self._solver.note_collection(site)
        self._heap.produce(functor, ANY)
        for position, parameter in enumerate(split_method(method.descriptor)[0]):
            if parameter[0] == "[":
                listener = partial(self._look_for_null, site, method, position)
                self._solver.network.listen(functor.inputs[position], listener)

    def export(self, function: CFunction) -> None:
        solver, entry = self._solver, _entry(function)
        file = ClassFile(entry.owner, FINAL | SYNTHETIC, OBJECT)
        file.add(entry)
        solver.hierarchy.class_path.define(LoadedClass(file, Origin.LINKER))
        self.entries[entry] = function
        instance = solver.reach(entry, None)
        for position in range(len(split_method(entry.descriptor)[0])):
            solver.give(instance, position, -ANY)

    def _look_for_null(self, site: Site, method: Method, position: int, bits: int) -> None:
        if bits & NULL:
            self._solver.network.keep(self.nullable, (method, position), None)
            self._solver.trap("nullPointer", site)


def _entry(function: CFunction) -> Method:
    target = function.method
    parameters, result = split_method(target.descriptor)
    passed = "".join(_ARRAY_FROM_C if parameter[0] == "[" else parameter for parameter in parameters)
    code, slot, spare = Assembler(), 0, sum(map(slot_count, passed))
    copies: list[tuple[int, int]] = []
    for parameter in parameters:
        if parameter[0] == "[":
            array = spare + len(copies)
            copies.append((array, slot))
            code.emit("load", slot + 2).emit("newarray", ArrayShape(parameter, 1)).emit("store", array)
            code.emit("load", array).emit("load", slot).emit("invokestatic", Member(_BOUNDARY, "copyIn", _COPY))
            code.emit("load", array)
            slot += 3
        else:
            code.emit("load", slot)
            slot += slot_count(parameter)
    code.emit("invokestatic", Member(target.owner, target.name, target.descriptor))
    for array, address in () if function.is_read_only else copies:
        code.emit("load", array).emit("load", address).emit("invokestatic", Member(_BOUNDARY, "copyOut", _COPY))
    code.emit("return", result != "V")

    end = len(code.instructions)
    code.emit("invokestatic", Member(_BOUNDARY, "openReserve", "()V"))
    code.emit("const", Constant("string", f"Exception in {function.name}, called from C: "))
    code.emit("invokestatic", Member(_BOUNDARY, "stop", "(Ljava/lang/Throwable;Ljava/lang/String;)V"))
    if result != "V":
        code.emit("const", Constant(kind_of(result), 0))
    instructions = code.emit("return", result != "V").instructions

    def decode() -> Code:
        return Code(instructions, [Handler(0, end, end, None)], lines=[0] * len(instructions))

    return Method(synthetic_name(target.owner, instructions), "enter", f"({passed}){result}", STATIC, decode)
