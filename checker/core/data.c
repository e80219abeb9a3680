/* Constructors, their tests and fields, and calls. A test or a field is pushed into conditionals
 * and constructors, so what remains reads only variables, calls and their parts. */
#include "core/chain.h"
#include "core/table.h"

static Shape shape_of(Operator op, Type *type, void *symbol)
{
    return (Shape){op, type, {symbol}, type->min, type->max};
}

Term *term_construct(Terms *terms, Constructor *constructor, TermList fields)
{
    /* A record that is put together from its own fields is itself. */
    Term *whole =
        fields.count && fields.items[0]->op == TERM_FIELD && type_is_record(constructor->type)
            ? fields.items[0]->operands[0]
            : NULL;
    for (size_t i = 0; whole && i < fields.count; i++) {
        const Term *part = fields.items[i];
        if (part->op != TERM_FIELD || part->field != constructor->fields.items[i] ||
            part->operands[0] != whole)
            whole = NULL;
    }
    return whole
               ? whole
               : term_make(terms, shape_of(TERM_CONSTRUCT, constructor->type, constructor), fields);
}

Term *term_is(Terms *terms, Constructor *constructor, Term *a)
{
    const Type *type = constructor->type;
    if (type_is_record(type))
        return term_bool(terms, true);
    if (a->op == TERM_CONSTRUCT)
        return term_bool(terms, a->constructor == constructor);
    if (type->constructors.count == 2 && constructor->index == 1)
        return term_not(terms, term_is(terms, type->constructors.items[0], a));
    if (a->op != TERM_IF)
        return term_make(terms, shape_of(TERM_IS, terms->boolean, constructor), TERM_LIST(a));

    Question question = {TERM_IS, constructor->index, a, NULL};
    Term *known = terms_recall(terms, question);
    if (known)
        return known;
    Term *then = term_is(terms, constructor, a->operands[1]);
    Term *otherwise = term_is(terms, constructor, a->operands[2]);
    return terms_remember(terms, question, term_if(terms, a->operands[0], then, otherwise));
}

Term *term_field(Terms *terms, Field *field, Term *a)
{
    if (a->op == TERM_CONSTRUCT)
        return a->constructor == field->constructor ? a->operands[field->index]
                                                    : term_default(terms, field->type);
    if (a->op != TERM_IF)
        return term_make(terms, shape_of(TERM_FIELD, field->type, field), TERM_LIST(a));

    size_t number = field->index * a->type->constructors.count + field->constructor->index;
    Question question = {TERM_FIELD, number, a, NULL};
    Term *known = terms_recall(terms, question);
    if (known)
        return known;
    Term *then = term_field(terms, field, a->operands[1]);
    Term *otherwise = term_field(terms, field, a->operands[2]);
    return terms_remember(terms, question, term_if(terms, a->operands[0], then, otherwise));
}

static Term *compare_fields(Terms *terms, const Constructor *constructor, Term *a, Term *b)
{
    Term *equalities[constructor->fields.count + 1];
    for (size_t i = 0; i < constructor->fields.count; i++) {
        Field *field = constructor->fields.items[i];
        Term *left = term_field(terms, field, a);
        equalities[i] = term_equal(terms, left, term_field(terms, field, b));
    }
    return term_all(terms, (TermList){equalities, constructor->fields.count, 0});
}

static Term *compare_as(Terms *terms, Constructor *constructor, Term *a, Term *b)
{
    Term *left = term_is(terms, constructor, a);
    Term *both = term_and(terms, left, term_is(terms, constructor, b));
    return term_is_false(both) ? both
                               : term_and(terms, both, compare_fields(terms, constructor, a, b));
}

Term *term_equal_by_fields(Terms *terms, Term *a, Term *b)
{
    Term *equal = term_bool(terms, false);
    EACH(constructor, a->type->constructors)
        equal = term_or(terms, equal, compare_as(terms, *constructor, a, b));
    return equal;
}

/* The solver knows sequences only by their elements, so data that holds one is taken apart. */
Term *compare_data(Terms *terms, Term *a, Term *b)
{
    if (a->op == TERM_CONSTRUCT || b->op == TERM_CONSTRUCT)
        return compare_as(terms, (a->op == TERM_CONSTRUCT ? a : b)->constructor, a, b);
    if (!type_has_sequence(a->type) || type_is_recursive(a->type))
        return term_make_bool(terms, TERM_EQUAL, a->id < b->id ? TERM_LIST(a, b) : TERM_LIST(b, a));
    return term_equal_by_fields(terms, a, b);
}

static Term *default_within(Terms *terms, Type *type, unsigned depth);

static Term *construct_within(Terms *terms, Constructor *constructor, unsigned depth)
{
    Term *fields[constructor->fields.count + 1];
    for (size_t i = 0; i < constructor->fields.count; i++)
        if (!(fields[i] = default_within(terms, constructor->fields.items[i]->type, depth)))
            return NULL;
    return term_construct(terms, constructor, (TermList){fields, constructor->fields.count, 0});
}

/* The first of the shallowest values, or NULL if that is more than `depth` constructors deep. */
static Term *default_within(Terms *terms, Type *type, unsigned depth)
{
    if (type->kind == TYPE_BOOL)
        return term_bool(terms, false);
    if (type->kind == TYPE_INTEGER)
        return term_integer(terms, wide_min(wide_max(type->min, 0), type->max));
    if (type->kind == TYPE_SEQUENCE)
        return term_sequence(terms, type, (TermList){0});
    for (unsigned inner = 0; inner < depth; inner++) {
        EACH(constructor, type->constructors) {
            Term *value = construct_within(terms, *constructor, inner);
            if (value)
                return value;
        }
    }
    return NULL;
}

Term *term_default(Terms *terms, Type *type)
{
    Term *value = map_get(&terms->defaults, type);
    if (!value) {
        value = default_within(terms, type, terms->type_count);
        map_put(&terms->defaults, type, value);
    }
    return value;
}

static Term *integer_fits(Terms *terms, Term *a, const Type *type)
{
    Term *fits = term_bool(terms, true);
    if (a->min < type->min)
        fits = term_at_most(terms, term_integer(terms, type->min), a);
    if (a->max > type->max)
        fits = term_and(terms, fits, term_at_most(terms, a, term_integer(terms, type->max)));
    return fits;
}

static Term *parts_fit(Terms *terms, Term *a)
{
    Term **operands = a->operands;
    if (a->op == TERM_IF) {
        Term *then = term_fits(terms, operands[1], a->type);
        return term_if(terms, operands[0], then, term_fits(terms, operands[2], a->type));
    }
    if (a->op == TERM_STORE) {
        Term *rest = term_fits(terms, operands[0], a->type);
        return term_and(terms, rest, term_fits(terms, operands[2], a->type->element));
    }
    if (a->op == TERM_TABULATE) {
        Term *index = term_index_of(terms, a);
        Term *fits = term_fits(terms, term_open(terms, a, index), a->type->element);
        Term *is_short = term_at_most(terms, operands[0], term_integer(terms, MAX_SEQUENCE_LENGTH));
        return term_and(terms, is_short,
                        term_forall(terms, term_integer(terms, 0), operands[0], index, fits));
    }
    Term *fits[a->count + 1];
    for (size_t i = 0; i < a->count; i++)
        fits[i] = term_fits(terms, operands[i],
                            a->op == TERM_SEQUENCE ? a->type->element
                                                   : a->constructor->fields.items[i]->type);
    return term_all(terms, (TermList){fits, a->count, 0});
}

Term *term_fits(Terms *terms, Term *a, const Type *type)
{
    if (type->kind == TYPE_INTEGER)
        return integer_fits(terms, a, type);
    bool is_built = a->op == TERM_IF || a->op == TERM_CONSTRUCT || a->op == TERM_SEQUENCE ||
                    a->op == TERM_STORE || a->op == TERM_TABULATE;
    if (type->kind == TYPE_BOOL || a->is_value || !is_built)
        return term_bool(terms, true);

    Question question = {TERM_WRAP, 0, a, NULL};
    Term *known = terms_recall(terms, question);
    return known ? known : terms_remember(terms, question, parts_fit(terms, a));
}

Term *term_apply(Terms *terms, Function *function, TermList arguments)
{
    return term_make(terms, shape_of(TERM_APPLY, function->result_type, function), arguments);
}

Term *term_returns(Terms *terms, Function *function, TermList arguments)
{
    if (function->is_total)
        return function_accepts(terms, function, arguments);
    return term_make(terms, shape_of(TERM_RETURNS, terms->boolean, function), arguments);
}
