/* A function opens its slots as late and closes them as early as it can, under both schemes. */
#if defined(TREES)
COLLECTS ref build(int depth) {
    if (!depth) return allocate(2, 2);
    ref left = build(depth - 1), right, node;
    ROOTS(2); SAVE(0, left); CLEAR(1);
    CALL(1, right = build(depth - 1)); SAVE(1, right);
    CALL(3, node = allocate(2, 2));
    RELOAD(0, left); RELOAD(1, right); LEAVE();
    REF(node, 0) = left, REF(node, 1) = right;
    return node;
}

static uint32_t count(ref node) { return REF(node, 0) ? 1 + count(REF(node, 0)) + count(REF(node, 1)) : 1; }

uint32_t run(void) {
    ref lasting = build(6), passing;
    uint32_t sum = 0;
    ROOTS(1); SAVE(0, lasting);
    for (int round = 0; round < ROUNDS; round++) {
        CALL(1, passing = build(4 + round % 5));
        sum = sum * 31 + count(passing);
    }
    RELOAD(0, lasting); LEAVE();
    return sum + count(lasting);
}
#elif defined(STRINGS)
/* A text is a length and bytes. A builder is a text and the number of bytes in use. */
#define BYTES(text) ((char *)&NUMBER(text, 1))

COLLECTS ref new_text(uint32_t length) {
    ref text = allocate(0, 1 + (length + 3) / 4);
    NUMBER(text, 0) = length;
    return text;
}

COLLECTS ref copy_of(ref text, uint32_t used, uint32_t length) {
    ROOTS(1); SAVE(0, text);
    CALL(1, ref copy = new_text(length)); RELOAD(0, text); LEAVE();
    while (used--) BYTES(copy)[used] = BYTES(text)[used];
    return copy;
}

COLLECTS ref new_builder(void) {
    ref text = new_text(8);
    ROOTS(1); SAVE(0, text);
    CALL(1, ref builder = allocate(1, 2)); RELOAD(0, text); LEAVE();
    REF(builder, 0) = text, NUMBER(builder, 1) = 0;
    return builder;
}

COLLECTS void reserve(ref builder, uint32_t more) {
    uint32_t used = NUMBER(builder, 1);
    if (used + more <= NUMBER(REF(builder, 0), 0)) return;
    ROOTS(1); SAVE(0, builder);
    CALL(1, ref text = copy_of(REF(builder, 0), used, 2 * used + more)); RELOAD(0, builder); LEAVE();
    REF(builder, 0) = text;
}

COLLECTS ref append_char(ref builder, char letter) {
    ROOTS(1); SAVE(0, builder);
    CALL(1, reserve(builder, 1)); RELOAD(0, builder); LEAVE();
    BYTES(REF(builder, 0))[NUMBER(builder, 1)++] = letter;
    return builder;
}

COLLECTS ref append_text(ref builder, ref text) {
    ROOTS(2); SAVE(0, builder); SAVE(1, text);
    CALL(3, reserve(builder, NUMBER(text, 0))); RELOAD(0, builder); RELOAD(1, text); LEAVE();
    for (uint32_t at = 0; at < NUMBER(text, 0); at++) BYTES(REF(builder, 0))[NUMBER(builder, 1)++] = BYTES(text)[at];
    return builder;
}

COLLECTS ref append_number(ref builder, uint32_t number) {
    return append_char(number > 9 ? append_number(builder, number / 10) : builder, (char)('0' + number % 10));
}

COLLECTS ref to_text(ref builder) { return copy_of(REF(builder, 0), NUMBER(builder, 1), NUMBER(builder, 1)); }

COLLECTS ref join(ref first, char between, ref second) {
    ROOTS(2); SAVE(0, first); SAVE(1, second);
    CALL(3, ref builder = new_builder()); RELOAD(0, first); CLEAR(0);
    CALL(2, builder = append_text(builder, first));
    CALL(2, builder = append_char(builder, between)); RELOAD(1, second); LEAVE();
    return to_text(append_text(builder, second));
}

uint32_t run(void) {
    ref name = to_text(append_number(new_builder(), 42)), text;
    uint32_t sum = 0;
    ROOTS(1); SAVE(0, name);
    for (uint32_t round = 0; round < 20 * ROUNDS; round++) {
        CALL(1, text = new_builder());
        CALL(1, text = append_number(text, round * 7919));
        CALL(1, text = to_text(text)); RELOAD(0, name);
        CALL(1, text = join(name, '=', text)); RELOAD(0, name);
        CALL(1, text = join(text, ',', name));
        for (uint32_t at = 0; at < NUMBER(text, 0); at++) sum = sum * 31 + BYTES(text)[at];
    }
    LEAVE();
    return sum;
}
#else
/* These shapes invite the compiler to hoist, merge and outline calls. */
COLLECTS ref box(uint32_t number) {
    ref made = allocate(0, 1);
    NUMBER(made, 0) = number;
    return made;
}

/* Both branches start with the same call, but keep different slots. */
__attribute__((noinline)) uint32_t either(ref first, ref second, uint32_t which) {
    ROOTS(2); SAVE(0, first); SAVE(1, second);
    if (which & 1) {
        CLEAR(1); CALL(1, allocate(0, 1)); RELOAD(0, first); LEAVE();
        return NUMBER(first, 0);
    }
    CLEAR(0); CALL(2, allocate(0, 1)); RELOAD(1, second); LEAVE();
    return NUMBER(second, 0) * 3;
}

COLLECTS uint32_t twice(uint32_t n) { return NUMBER(box(n), 0) * 2; }
COLLECTS uint32_t thrice(uint32_t n) { return NUMBER(box(n), 0) * 3; }
/* The outliner moves the calls that these functions have in common. */
#define ALIKE(name, last) COLLECTS uint32_t name(uint32_t n) { return (twice(thrice(twice(n) ^ 85) ^ 51) ^ 15) last; }
ALIKE(plus, + 1) ALIKE(minus, - 7) ALIKE(half, / 2)

uint32_t run(void) {
    ref first = box(5), second;
    uint32_t sum = 0;
    ROOTS(1); SAVE(0, first);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        CALL(1, sum += plus(round)); CALL(1, sum += minus(round)); CALL(1, sum += half(round));
        CALL(1, second = box(round)); RELOAD(0, first);
        CALL(1, sum = sum * 31 + either(first, second, round));
    }
    LEAVE();
    return sum;
}
#endif
