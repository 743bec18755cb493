"""Writes class files from assembly text, for bytecode that javac never produces.

Code is a sequence of parts. A string is split into words, and any other part is one operand as it stands:

    iload_0 ifeq done               a jump to the label `done:`
    getstatic a/B.name:I            a member; or the tuple (owner, name, descriptor)
    new a/B                         a class; or ("class", name)
    ldc 7, ldc2_w 7, ldc 'text      or a constant as `summaries.classfile.model` describes them
    wide iload 300                  tableswitch DEFAULT LOW COUNT LABEL...
    .line 12                        lookupswitch DEFAULT COUNT KEY LABEL...
    .catch START END HANDLER CLASS  the class may be `any`
    .local START END SLOT NAME DESCRIPTOR

No stack maps are written, so code with jumps needs a version below 51.
"""

import struct

from summaries.classfile.descriptors import slot_count, split_method
from summaries.classfile.model import INTERFACE, OBJECT, PUBLIC, STATIC, SUPER


def _for_kinds(kinds, *names):
    return " ".join(kind + name for name in names for kind in kinds)


def _short_forms(name):
    return " ".join(f"{kind}{name}_{slot}" for kind in "ilfda" for slot in range(4))


MNEMONICS = f"""
    nop aconst_null iconst_m1 iconst_0 iconst_1 iconst_2 iconst_3 iconst_4 iconst_5 lconst_0 lconst_1
    fconst_0 fconst_1 fconst_2 dconst_0 dconst_1 bipush sipush ldc ldc_w ldc2_w
    {_for_kinds("ilfda", "load")} {_short_forms("load")} {_for_kinds("ilfdabcs", "aload")}
    {_for_kinds("ilfda", "store")} {_short_forms("store")} {_for_kinds("ilfdabcs", "astore")}
    pop pop2 dup dup_x1 dup_x2 dup2 dup2_x1 dup2_x2 swap
    {_for_kinds("ilfd", "add", "sub", "mul", "div", "rem", "neg")}
    {_for_kinds("il", "shl", "shr", "ushr", "and", "or", "xor")} iinc
    i2l i2f i2d l2i l2f l2d f2i f2l f2d d2i d2l d2f i2b i2c i2s lcmp fcmpl fcmpg dcmpl dcmpg
    ifeq ifne iflt ifge ifgt ifle if_icmpeq if_icmpne if_icmplt if_icmpge if_icmpgt if_icmple if_acmpeq if_acmpne
    goto jsr ret tableswitch lookupswitch {_for_kinds("ilfda", "return")} return
    getstatic putstatic getfield putfield invokevirtual invokespecial invokestatic invokeinterface invokedynamic
    new newarray anewarray arraylength athrow checkcast instanceof monitorenter monitorexit
    wide multianewarray ifnull ifnonnull goto_w jsr_w
""".split()
_OPCODES = {name: opcode for opcode, name in enumerate(MNEMONICS)}
_WITH_SLOT = {"ret", *_for_kinds("ilfda", "load", "store").split()}
_NUMBERS = {"I": ">Bi", "F": ">BI", "J": ">Bq", "D": ">BQ"}
_TAGS = {"I": 3, "F": 4, "J": 5, "D": 6, "class": 7, "string": 8, "field": 9, "method": 10, "interface": 11, "type": 16}
_HANDLE_KINDS = {"getfield": 1, "invokevirtual": 5, "invokestatic": 6, "invokespecial": 7, "new": 8}
_MOST_STACK = 16


def _u2(*numbers):
    return struct.pack(f">{len(numbers)}H", *numbers)


def _table(entries):
    return _u2(len(entries)) + b"".join(entries)


def modified_utf8(text):
    units = text.encode("utf-16-be", "surrogatepass")
    characters = (chr(unit) for (unit,) in struct.iter_unpack(">H", units))
    return b"".join(each.encode(errors="surrogatepass") if each != "\0" else b"\xc0\x80" for each in characters)


class ClassWriter:
    def __init__(self, name, superclass=OBJECT, interfaces=(), flags=PUBLIC, version=49, source=None, first=()):
        """The constants in `first` start the pool, which moves all others."""
        self.name, self.superclass, self.interfaces = name, superclass, interfaces
        self.flags, self.version, self.source = flags | (0 if flags & INTERFACE else SUPER), version, source
        self.mnemonics = set()
        self._pool, self._pool_size = {}, 1
        self._fields, self._methods, self._bootstraps = [], [], []
        for constant in first:
            self._constant(constant)

    def field(self, name, descriptor, flags=PUBLIC | STATIC, constant=None):
        attributes = [self._attribute("ConstantValue", _u2(self._constant(constant)))] if constant else []
        self._fields.append(_u2(flags, self._text(name), self._text(descriptor)) + _table(attributes))
        return self

    def method(self, name, descriptor, *code, flags=PUBLIC | STATIC, local_count=16):
        attributes = [self._attribute("Code", self._code(code, local_count))] if code else []
        self._methods.append(_u2(flags, self._text(name), self._text(descriptor)) + _table(attributes))
        return self

    def constructor(self):
        call = (self.superclass, "<init>", "()V")
        return self.method("<init>", "()V", "aload_0 invokespecial", call, "return", flags=PUBLIC)

    def to_bytes(self):
        names = [_u2(self._constant(("class", name))) for name in (self.name, self.superclass, *self.interfaces)]
        attributes = [self._attribute("SourceFile", _u2(self._text(self.source)))] if self.source else []
        if self._bootstraps:
            attributes.append(self._attribute("BootstrapMethods", _table(self._bootstraps)))
        head = b"\xca\xfe\xba\xbe" + _u2(3 if self.version == 45 else 0, self.version, self._pool_size)
        tables = b"".join(map(_table, (names[2:], self._fields, self._methods, attributes)))
        return head + b"".join(self._pool) + _u2(self.flags) + names[0] + names[1] + tables

    def _entry(self, data, slots=1):
        if data not in self._pool:
            self._pool[data] = self._pool_size
            self._pool_size += slots
        return self._pool[data]

    def _text(self, text):
        data = modified_utf8(text)
        return self._entry(b"\1" + _u2(len(data)) + data)

    def _name_and_type(self, name, descriptor):
        return self._entry(b"\x0c" + _u2(self._text(name), self._text(descriptor)))

    def _constant(self, constant):
        tag, value = constant
        if tag in _NUMBERS:
            return self._entry(struct.pack(_NUMBERS[tag], _TAGS[tag], value), 2 if tag in "JD" else 1)
        if tag == "handle":
            member = self._constant(("field" if value[0] == "getfield" else "method", value[1]))
            return self._entry(bytes((15, _HANDLE_KINDS[value[0]])) + _u2(member))
        if tag in ("field", "method", "interface"):
            owner, *rest = _member(value)
            return self._entry(bytes((_TAGS[tag],)) + _u2(self._constant(("class", owner)), self._name_and_type(*rest)))
        return self._entry(bytes((_TAGS[tag],)) + _u2(self._text(value)))

    def _class(self, operand):
        return self._constant(("class", operand) if isinstance(operand, str) else operand)

    def _call_site(self, bootstrap, arguments, name, descriptor):
        handle = self._constant(("handle", ("invokestatic", bootstrap)))
        self._bootstraps.append(_u2(handle, len(arguments), *map(self._constant, arguments)))
        return self._entry(b"\x12" + _u2(len(self._bootstraps) - 1, self._name_and_type(name, descriptor)))

    def _attribute(self, name, content):
        return _u2(self._text(name)) + struct.pack(">I", len(content)) + content

    def _code(self, parts, local_count):
        words = iter([word for part in parts for word in (part.split() if isinstance(part, str) else [part])])
        code, labels, jumps, catches, lines, named = bytearray(), {}, [], [], [], []
        for word in words:
            if word.endswith(":"):
                assert word[:-1] not in labels, word
                labels[word[:-1]] = len(code)
            elif word == ".line":
                lines.append(_u2(len(code), int(next(words))))
            elif word == ".local":
                named.append([next(words) for _ in range(5)])
            elif word == ".catch":
                catches.append([next(words) for _ in range(4)])
            else:
                start = len(code)
                code.append(_OPCODES[word])
                self.mnemonics.add(word)
                for piece in self._operands(word, words, start):
                    if isinstance(piece, tuple):
                        jumps.append((start, len(code), *piece))
                        piece = bytes(struct.calcsize(piece[0]))
                    code += piece
        for start, at, layout, label in jumps:
            struct.pack_into(layout, code, at, labels[label] - start)
        handlers = [
            _u2(*map(labels.__getitem__, places), 0 if caught == "any" else self._class(caught))
            for *places, caught in catches
        ]
        attributes = [self._attribute("LineNumberTable", _table(lines))] if lines else []
        variables = [
            _u2(labels[start], labels[end] - labels[start], self._text(name), self._text(descriptor), int(slot))
            for start, end, slot, name, descriptor in named
        ]
        attributes += [self._attribute("LocalVariableTable", _table(variables))] if variables else []
        return struct.pack(">HHI", _MOST_STACK, local_count, len(code)) + code + _table(handlers) + _table(attributes)

    def _operands(self, name, words, at):
        """Bytes, and for each jump its layout and label."""

        def number(layout):
            return struct.pack(layout, int(next(words)))

        if name in _WITH_SLOT or name in ("bipush", "sipush"):
            yield number({"bipush": ">b", "sipush": ">h"}.get(name, ">B"))
        elif name == "iinc":
            yield number(">B") + number(">b")
        elif name == "wide":
            widened = next(words)
            yield bytes((_OPCODES[widened],)) + number(">H") + (number(">h") if widened == "iinc" else b"")
        elif name.startswith("ldc"):
            constant = next(words)
            if isinstance(constant, str):
                kind = "J" if name == "ldc2_w" else "I"
                constant = ("string", constant[1:]) if constant[0] == "'" else (kind, int(constant, 0))
            yield struct.pack(">B" if name == "ldc" else ">H", self._constant(constant))
        elif name.startswith(("if", "goto", "jsr")):
            yield ">i" if name.endswith("_w") else ">h", next(words)
        elif name.endswith("switch"):
            yield from _switch(name, words, at)
        elif name == "invokedynamic":
            yield _u2(self._call_site(*next(words)), 0)
        elif name == "invokeinterface":
            member = _member(next(words))
            slots = 1 + sum(map(slot_count, split_method(member[2])[0]))
            yield _u2(self._constant(("interface", member))) + bytes((slots, 0))
        elif name.startswith(("get", "put", "invoke")):
            yield _u2(self._constant(("method" if name.startswith("invoke") else "field", next(words))))
        elif name == "newarray":
            yield bytes((4 + "ZCFDBSIJ".index(next(words)),))
        elif name in ("new", "anewarray", "checkcast", "instanceof", "multianewarray"):
            yield _u2(self._class(next(words))) + (number(">B") if name == "multianewarray" else b"")


def _member(operand):
    if not isinstance(operand, str):
        return operand
    owner, _, rest = operand.partition(".")
    return (owner, *rest.split(":"))


def _switch(name, words, at):
    yield bytes(3 - at % 4)
    yield ">i", next(words)
    if name == "tableswitch":
        low, count = int(next(words)), int(next(words))
        yield struct.pack(">2i", low, low + count - 1)
    else:
        count = int(next(words))
        yield struct.pack(">i", count)
    for _ in range(count):
        if name == "lookupswitch":
            yield struct.pack(">i", int(next(words)))
        yield ">i", next(words)
