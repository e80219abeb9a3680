/* A printer and a parser of arithmetic, which must give back the expression that was printed. */
#include CASES

#include <ctype.h>

#include "workload.h"

enum { LONGEST_TEXT = 1024, SHALLOW_STACK = 2 };

static const char symbols[] = {[SUM] = '+', [DIFFERENCE] = '-', [PRODUCT] = '*'};

static int precedence(enum kind kind)
{
    return kind == NUMBER ? 3 : kind == PRODUCT ? 2 : 1;
}

static char *print(char *out, const struct expression *e, int least)
{
    if (e->kind == NUMBER)
        return out + snprintf(out, sizeof "-2147483648", "%d", e->number);
    bool is_enclosed = precedence(e->kind) < least;
    *out = '(';
    out = print(out + is_enclosed, e->left, precedence(e->kind));
    *out = symbols[e->kind];
    out = print(out + 1, e->right, precedence(e->kind) + !BUG(printer_drops_parentheses));
    *out = ')';
    return out + is_enclosed;
}

struct parser {
    gamut_source *src;
    const char *at;
    int nesting;
    bool has_failed;
};

static struct expression *parse(struct parser *p, int least);

static struct expression *parse_number(struct parser *p)
{
    bool is_negative = *p->at == '-';
    p->at += is_negative;
    p->has_failed |= !isdigit((unsigned char)*p->at) || (*p->at == '0' && BUG(zero_is_refused));
    long long size = 0;
    for (; isdigit((unsigned char)*p->at); p->at++)
        size = 10 * size + (*p->at - '0');
    long long largest = INT_MAX + (long long)(is_negative && !BUG(least_int_is_refused));
    p->has_failed |= size > largest;
    struct expression *e = gamut_alloc(p->src, sizeof *e);
    e->number = (int)(is_negative ? -size : size);
    return e;
}

static struct expression *parse_operand(struct parser *p)
{
    if (*p->at != '(')
        return parse_number(p);
    p->at++;
    p->has_failed |= ++p->nesting > SHALLOW_STACK && BUG(stack_is_shallow);
    struct expression *e = parse(p, 1);
    p->nesting--;
    p->at += *p->at == ')';
    return e;
}

static enum kind operator_at(const struct parser *p)
{
    return *p->at == '+' ? SUM : *p->at == '-' ? DIFFERENCE : *p->at == '*' ? PRODUCT : NUMBER;
}

static int binding(enum kind kind)
{
    return BUG(product_binds_loosely) ? 1 : precedence(kind);
}

static struct expression *parse(struct parser *p, int least)
{
    struct expression *left = parse_operand(p);
    for (enum kind kind; (kind = operator_at(p)) != NUMBER && binding(kind) >= least;) {
        p->at++;
        struct expression *whole = gamut_alloc(p->src, sizeof *whole);
        int step = !(kind == DIFFERENCE && BUG(minus_groups_to_the_right));
        *whole = (struct expression){kind, 0, left, parse(p, binding(kind) + step)};
        left = whole;
    }
    return left;
}

static bool are_equal(const struct expression *a, const struct expression *b)
{
    return a->kind == b->kind && a->number == b->number &&
           (a->kind == NUMBER || (are_equal(a->left, b->left) && are_equal(a->right, b->right)));
}

bool property(gamut_source *src)
{
    struct expression *e = any_expression(src, DEEPEST);
    char text[LONGEST_TEXT];
    *print(text, e, 1) = '\0';
    struct parser p = {src, text, 0, false};
    struct expression *parsed = parse(&p, 1);
    return !p.has_failed && !*p.at && are_equal(e, parsed);
}
