enum { ROUNDS = 100 };

typedef struct tree {
    struct tree *left, *right;
} tree;

static tree *build(int depth) {
    tree *made = allocate(sizeof *made);
    made->left = depth ? build(depth - 1) : NULL;
    made->right = depth ? build(depth - 1) : NULL;
    return made;
}

static int count(const tree *root) { return root->left ? 1 + count(root->left) + count(root->right) : 1; }

static void drop(tree *root) {
    if (root->left) {
        drop(root->left);
        drop(root->right);
    }
    release(root);
}

void bt_main(void) {
    tree *lasting = build(9);
    uint32_t result = 0;
    for (int round = 0; round < ROUNDS; round++) {
        tree *passing = build(6 + round % 5);
        result = result * 31 + count(passing);
        drop(passing);
    }
    finish(result + count(lasting));
}
