"""Lowers one method: the result holds only instructions that `summaries.ir` translates."""

from collections.abc import Callable
from dataclasses import dataclass, field

from summaries.classfile.descriptors import BOXES, PRIMITIVE_NAMES, source_name
from summaries.classfile.model import (
    FINAL,
    OBJECT,
    STATIC,
    SYNTHETIC,
    ClassFile,
    ClassFormatError,
    Code,
    Constant,
    Dynamic,
    Instruction,
    Member,
    Method,
)
from summaries.lowering import assertions, kotlin
from summaries.lowering.assembler import Assembler, splice, synthetic_name
from summaries.lowering.concatenation import concatenation
from summaries.lowering.lambdas import lambda_class
from summaries.lowering.records import record_method
from summaries.lowering.splitting import plain_split
from summaries.lowering.subroutines import inline_subroutines
from summaries.lowering.switches import switch_method
from summaries.lowering.threads import THREADING, resolve_threading, with_threads
from summaries.lowering.updaters import UpdaterRequest, requesting_class, updater_request

_PRIMITIVE_CLASSES = {(box, "TYPE", "Ljava/lang/Class;"): PRIMITIVE_NAMES[key] for key, box in BOXES.items()}
_CANDIDATES = frozenset(("invokedynamic", "getstatic", "putstatic", "invokevirtual", "invokestatic", "const", "jsr"))


@dataclass(slots=True)
class Lowered:
    code: Code
    # As the class file has it.
    original: Code
    # The classes that the code names and lowering invented.
    classes: list[ClassFile] = field(default_factory=list)


def lower(
    owner: ClassFile, method: Method, has_threads: bool = False, is_library: bool = True, has_assertions: bool = False
) -> Lowered:
    code = original = decoder_of(method, has_threads)()
    if is_library and _asks_about_threads(code):
        code = resolve_threading(code, has_threads)
    if has_threads:
        code = with_threads(method, code, is_library)
    try:
        lowering = _Lowering(owner, method, code)
        return Lowered(lowering.run(has_assertions), original, lowering.classes)
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise ClassFormatError("it has a malformed dynamic call site or subroutine") from error


def decoder_of(method: Method, has_threads: bool) -> Callable[[], Code]:
    decode = (has_threads and method.decode_with_threads) or method.decode
    assert decode
    return decode


def _asks_about_threads(code: Code) -> bool:
    for name, operand, _ in code.instructions:
        if name == "invokestatic" and type(operand) is Member and operand.owner == THREADING:
            return True
    return False


class _Lowering:
    def __init__(self, owner: ClassFile, method: Method, code: Code) -> None:
        self.owner, self.method, self.code = owner, method, code
        self.classes: list[ClassFile] = []

    def run(self, has_assertions: bool) -> Code:
        code, replacements, has_subroutines = self.code, {}, False
        for position, (name, operand, _) in enumerate(code.instructions):
            if name not in _CANDIDATES:
                continue
            if type(operand) is Member:
                if name == "invokestatic":
                    if operand.name == "newUpdater" and (asked := updater_request(code, position, operand, _literal)):
                        replacements[position] = self._updater(asked)
                    elif operand.name in kotlin.NAMES and (
                        check := kotlin.without_stack(self.method, position, operand, code.local_count)
                    ):
                        replacements[position] = check
                elif name == "invokevirtual" and operand.name == "split":
                    if plain := plain_split(code.instructions, position, operand):
                        replacements[position] = plain
                elif operand.name in assertions.NAMES:
                    if decided := assertions.decided(code.instructions, position, self.owner.name, has_assertions):
                        replacements[position] = decided
                elif name == "getstatic" and operand in _PRIMITIVE_CLASSES:
                    replacements[position] = [("const", Constant("class", _PRIMITIVE_CLASSES[operand]), ())]
            elif type(operand) is Constant:
                if operand.tag in ("type", "handle", "dynamic"):
                    replacements[position] = _unsupported("it loads a method handle, method type or dynamic constant")
            elif type(operand) is Dynamic:
                replacements[position] = self._call_site(operand)
            elif name == "jsr":
                has_subroutines = True
        if replacements:
            code = splice(code, replacements)
        return inline_subroutines(code) if has_subroutines else code

    def _updater(self, request: UpdaterRequest) -> list[Instruction]:
        class_name = synthetic_name(self.owner.name, (self.method.symbol, len(self.classes), request))
        self.classes.append(requesting_class(class_name, request))
        return [("invokestatic", request.factory._replace(owner=class_name), ())]

    def _call_site(self, dynamic: Dynamic) -> list[Instruction]:
        bootstrap, arguments, name, descriptor = dynamic
        factory = bootstrap.owner.removeprefix("java/lang/")
        if factory == "invoke/StringConcatFactory":
            return concatenation(descriptor, arguments, self.code.local_count)
        # Each call site gets a class of its own, as on the JVM.
        site = (self.method.name, self.method.descriptor, len(self.classes), bootstrap, arguments, name, descriptor)
        class_name = synthetic_name(self.owner.name, site)
        if factory == "invoke/LambdaMetafactory":
            invented, instruction = lambda_class(class_name, name, descriptor, arguments)
            self.classes.append(invented)
            return [instruction]
        body: Assembler | None = None
        if factory == "runtime/ObjectMethods":
            nesting = self.owner.nesting
            simple_name = nesting.simple_name if nesting else self.owner.name.rpartition("/")[2]
            body = record_method(name, arguments, simple_name)
        elif factory == "runtime/SwitchBootstraps":
            body = switch_method(bootstrap.name, descriptor, arguments)
        if body is None:
            return _unsupported(f"it links a call at run time through {source_name(bootstrap.owner)}.{bootstrap.name}")
        invented = ClassFile(class_name, FINAL | SYNTHETIC, OBJECT)
        invented.add(body.method(class_name, name, descriptor, STATIC))
        self.classes.append(invented)
        return [("invokestatic", Member(class_name, name, descriptor), ())]


def _literal(instruction: Instruction) -> Constant | None:
    name, operand, _ = instruction
    if name == "getstatic" and operand in _PRIMITIVE_CLASSES:
        return Constant("class", _PRIMITIVE_CLASSES[operand])
    return operand if type(operand) is Constant else None


def _unsupported(reason: str) -> list[Instruction]:
    return [("unsupported", reason, ())]
