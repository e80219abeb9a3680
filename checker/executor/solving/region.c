/* The region of a run. Its conditions fall into components that share no draw, and each is widened
 * on its own: by inverting it at a few more models, or else by trying each value. */
#include "executor/solving/eliminate.h"

enum { MOST_INVERSIONS = 6, MOST_POINTS = 1 << 12 };

typedef struct Component {
    Exprs conditions;
    struct Component *merged_into;
    Expr *region;
} Component;
typedef VECTOR(Component *) Components;

typedef struct Widener {
    Constraints *constraints;
    ExprPool *pool;
    Arena *scratch;
    Map *tables;
} Widener;

static Component *root_of(Component *component)
{
    while (component && component->merged_into)
        component = component->merged_into;
    return component;
}

static Components split(Widener *w, Exprs conditions)
{
    Map owners = {.arena = w->scratch};
    Components all = {0}, roots = {0};
    EACH(condition, conditions) {
        Component *own = NEW(w->scratch, Component);
        PUSH(w->scratch, all, own);
        Exprs variables = expr_variables(w->pool, *condition);
        EACH(variable, variables) {
            Component *other =
                (*variable)->kind == VARIABLE_DRAW ? root_of(map_get(&owners, *variable)) : NULL;
            if (other && other != own) {
                own->merged_into = other;
                own = other;
            }
            map_put(&owners, *variable, own);
        }
    }
    for (size_t i = 0; i < all.count; i++) {
        Component *root = root_of(all.items[i]);
        if (!root->conditions.count)
            PUSH(w->scratch, roots, root);
        PUSH(w->scratch, root->conditions, conditions.items[i]);
    }
    return roots;
}

/* A component with its variables renamed in order, and those that are no draws made one index. */
typedef struct Form {
    Expr *condition, *index; /* over the new variables */
    Expr *own_index;         /* the same index, over the component's */
    size_t points;           /* 0 if they are too many */
} Form;

static Form form_of(Widener *w, Expr *condition)
{
    ExprPool *pool = w->pool;
    Exprs variables = expr_variables(pool, condition);
    Wide points = 1;
    EACH(variable, variables)
        if ((*variable)->kind != VARIABLE_DRAW)
            points = wide_multiply(points, (*variable)->domain.high - (*variable)->domain.low + 1);
    if (points > MOST_POINTS)
        return (Form){0};
    enum { INDEX_WIDTH = 16 };
    size_t serial = SIZE_MAX / 2;
    Form form = {
        .index = expr_variable(pool, VARIABLE_NAMED, serial++, INDEX_WIDTH, (Interval){0, points}),
        .own_index = expr_constant(pool, 0, INDEX_WIDTH),
        .points = (size_t)points};
    Map renamed = {.arena = w->scratch};
    Bits unit = 1;
    EACH(each, variables) {
        Expr *variable = *each;
        if (variable->kind == VARIABLE_DRAW) {
            map_put(
                &renamed, variable,
                expr_variable(pool, VARIABLE_DRAW, serial++, variable->width, variable->bounds));
            continue;
        }
        Bits low = (Bits)variable->domain.low,
             count = (Bits)(variable->domain.high - variable->domain.low + 1);
        Expr *digit = expr_with(pool, OP_UREM, expr_with(pool, OP_UDIV, form.index, unit), count);
        map_put(&renamed, variable,
                expr_with(pool, OP_ADD, expr_resize(pool, digit, variable->width), low));
        Expr *own = expr_resize(pool, expr_with(pool, OP_SUB, variable, low), INDEX_WIDTH);
        form.own_index =
            expr_binary(pool, OP_ADD, form.own_index, expr_with(pool, OP_MUL, own, unit));
        unit *= count;
    }
    form.condition = expr_substitute(pool, condition, &renamed);
    return form;
}

/* The index has one more value than there are points, so that it always is a variable. */
static Bits *enumerate(Widener *w, Form form)
{
    Bits *table = NEW_ARRAY(w->pool->arena, Bits, form.points);
    w->constraints->spares_z3 = true;
    for (size_t point = 0; point < form.points && !budget_is_spent(w->pool->budget); point++) {
        Map index = {.arena = w->scratch};
        map_put(&index, form.index, expr_constant(w->pool, point, form.index->width));
        table[point] = constraints_allow(w->constraints, expr_substitute(w->pool, form.condition,
                                                                         &index)) == SAT_YES;
    }
    w->constraints->spares_z3 = false;
    return table;
}

static Satisfiable may_miss(Widener *w, Expr *region, Expr *condition)
{
    return constraints_allow(w->constraints,
                             expr_binary(w->pool, OP_AND, expr_not(w->pool, region), condition));
}

/* True if the constraints imply the region. */
static Expr *widen(Widener *w, const Component *component)
{
    ExprPool *pool = w->pool;
    Expr *region = component->region, *always = expr_constant(pool, 1, 1);
    Satisfiable answer = may_miss(w, region, always);
    Expr *condition = answer == SAT_NO ? always : conjunction(pool, component->conditions);
    if (!expr_mentions(condition, VARIABLE_DRAW))
        return answer == SAT_NO ? always : region;
    Form form = form_of(w, condition);
    const void *key = form.points ? expr_binary(pool, OP_AND, form.condition,
                                                expr_with(pool, OP_EQ, form.index, 0))
                                  : NULL;
    Bits *table = key ? map_get(w->tables, key) : NULL;
    for (size_t i = 0;
         !table && i < MOST_INVERSIONS && (answer = may_miss(w, region, condition)) == SAT_YES; i++)
        region = expr_binary(pool, OP_OR, region,
                             invert_conditions(pool, w->scratch, component->conditions));
    if (key && !table && answer != SAT_NO)
        map_put(w->tables, key, table = enumerate(w, form));
    if (table)
        region = expr_binary(pool, OP_OR, component->region,
                             expr_lookup(pool, table, form.points, 1, form.own_index));
    return may_miss(w, region, always) == SAT_NO ? always : region;
}

static bool is_given(const Component *component)
{
    return !expr_mentions(component->conditions.items[0], VARIABLE_DRAW);
}

/* `0 < n && 1 < n && !(2 < n)` has left the domain `n == 2`, whose negation is as plain. */
static void add_domains(Widener *w, size_t mark, Exprs *regions)
{
    Map added = {.arena = w->scratch};
    for (size_t i = mark; i < constraints_mark(w->constraints); i++) {
        Expr *a = w->constraints->narrowings.items[i].expr;
        if (!map_get(&added, a))
            PUSH(w->scratch, *regions, expr_within(w->pool, a, a->domain));
        map_put(&added, a, a);
    }
}

/* Widening moves the model, so each component is first inverted at the run's own. What the run has
 * tested of its arguments, such as a loop's count, holds while the others are widened. */
Expr *region_of(Constraints *constraints, Arena *scratch, Map *tables, Exprs conditions)
{
    Widener w = {constraints, &constraints->pool, scratch, tables};
    Exprs conjuncts = {0}, regions = {0};
    EACH(condition, conditions)
        add_conjuncts(scratch, &conjuncts, *condition);
    Components components = split(&w, conjuncts);
    EACH(component, components)
        (*component)->region = invert_conditions(w.pool, scratch, (*component)->conditions);
    size_t mark = constraints_mark(constraints);
    EACH(component, components)
        if (is_given(*component) &&
            may_miss(&w, (*component)->region, expr_constant(w.pool, 1, 1)) != SAT_NO &&
            constraints_add(constraints, (*component)->region) != SAT_YES)
            PUSH(scratch, regions, (*component)->region);
    add_domains(&w, mark, &regions);
    EACH(component, components)
        if (!is_given(*component))
            add_conjuncts(scratch, &regions, widen(&w, *component));
    constraints_undo(constraints, mark);
    return conjunction(w.pool, regions);
}
