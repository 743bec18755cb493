enum { ROUNDS = 600 };
static uint32_t seed = 1;

typedef struct node node;
typedef struct {
    int32_t (*evaluate)(const node *, const int32_t *);
} methods;
struct node {
    const methods *methods;
    int32_t value;
    const node *left, *right;
};

static int32_t evaluate(const node *self, const int32_t *variables) { return self->methods->evaluate(self, variables); }
static int32_t constant(const node *self, const int32_t *variables) { return self->value; }
static int32_t variable(const node *self, const int32_t *variables) { return variables[self->value]; }

static int32_t sum(const node *self, const int32_t *variables) {
    return (uint32_t)evaluate(self->left, variables) + evaluate(self->right, variables);
}

static int32_t product(const node *self, const int32_t *variables) {
    return (uint32_t)evaluate(self->left, variables) * evaluate(self->right, variables);
}

static int32_t least(const node *self, const int32_t *variables) {
    int32_t left = evaluate(self->left, variables), right = evaluate(self->right, variables);
    return left < right ? left : right;
}

static const methods leaves[] = {{constant}, {variable}}, operators[] = {{sum}, {product}, {least}};

static node *build(int depth) {
    int choice = (seed = seed * 1103515245 + 12345) >> 16;
    node *made = allocate(sizeof *made);
    made->methods = depth ? &operators[choice % 3] : &leaves[choice % 2];
    made->value = choice % 2 ? choice >> 1 & 3 : choice;
    if (depth) {
        made->left = build(depth - 1);
        made->right = build(depth - 1);
    }
    return made;
}

void bt_main(void) {
    const node *root = build(8);
    int32_t variables[] = {1, 2, 3, 4};
    uint32_t result = 0;
    for (int round = 0; round < ROUNDS; round++) {
        variables[round & 3] = round;
        result = result * 31 + evaluate(root, variables);
    }
    finish(result);
}
