/* An expression to print and to parse again. */
#include <gamut.h>
#include <limits.h>
#include <stddef.h>

enum { DEEPEST = 5 };

enum kind { NUMBER, SUM, DIFFERENCE, PRODUCT };

struct expression {
    enum kind kind;
    int number;
    struct expression *left, *right;
};

static bool is_expression(const struct expression *e, int depth)
{
    if (!e)
        return false;
    if (e->kind == NUMBER)
        return !e->left && !e->right;
    return depth > 0 && e->number == 0 && is_expression(e->left, depth - 1) &&
           is_expression(e->right, depth - 1);
}

static int operators(const struct expression *e)
{
    return e->kind == NUMBER ? 0 : 1 + operators(e->left) + operators(e->right);
}

static bool has_edge(const struct expression *e)
{
    if (e->kind != NUMBER)
        return has_edge(e->left) || has_edge(e->right);
    return e->number == 0 || e->number == -1 || e->number == INT_MIN || e->number == INT_MAX;
}

/* @coverage
 *   requires depth >= 0;
 *   covers   is_expression(result, depth);
 *   given    depth = DEEPEST;
 *   often    operators(result) >= 3 at 25%;
 *   often    has_edge(result) at 20%;
 */
struct expression *any_expression(gamut_source *src, int depth)
{
    struct expression *e = gamut_alloc(src, sizeof *e);
    if (depth == 0 || gamut_weighted(src, 3, 1)) {
        e->kind = NUMBER;
        e->number = gamut_int(src);
        return e;
    }
    e->kind = (enum kind)gamut_range(src, SUM, DIFFERENCE);
    e->left = any_expression(src, depth - 1);
    e->right = any_expression(src, depth - 1);
    return e;
}
