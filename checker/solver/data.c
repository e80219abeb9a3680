/* The laws of data, told to Z3 for the terms that are in play.
 *
 * Z3's own data types are not used, since building a model of mutually recursive ones can run for
 * ever, past any step limit. A data type is an uninterpreted sort with a tag, fields and
 * constructors.
 */
#include "solver/query.h"

static Z3_ast applied(Query *query, Z3_func_decl symbol, Z3_ast argument)
{
    return keep(query, Z3_mk_app(query->z3, symbol, 1, &argument));
}

static Z3_ast equal(Query *query, Z3_ast a, Z3_ast b)
{
    return keep(query, Z3_mk_eq(query->z3, a, b));
}

Z3_ast data_field(Query *query, const Field *field, Z3_ast value)
{
    return applied(query, field_symbol(query, field), value);
}

Z3_ast data_test(Query *query, const Constructor *constructor, Z3_ast value)
{
    const Type *type = constructor->type;
    if (type_is_record(type))
        return keep(query, Z3_mk_true(query->z3));
    Z3_ast tag = applied(query, tag_symbol(query, type), value);
    if (type->constructors.count > 2)
        return equal(query, tag,
                     keep(query, Z3_mk_app(query->z3, tag_of(query, constructor), 0, NULL)));
    return constructor->index ? tag : keep(query, Z3_mk_not(query->z3, tag));
}

static void state_of(Query *query, const Constructor *constructor, Z3_ast value, Z3_ast fact)
{
    query_state(query,
                keep(query, Z3_mk_implies(query->z3, data_test(query, constructor, value), fact)));
}

/* A value is made of its fields. */
static void state_make_up(Query *query, const Constructor *constructor, Z3_ast value)
{
    unsigned count = (unsigned)constructor->fields.count;
    Z3_ast fields[count + 1];
    for (unsigned i = 0; i < count; i++)
        fields[i] = data_field(query, constructor->fields.items[i], value);
    Z3_ast made =
        keep(query, Z3_mk_app(query->z3, constructor_symbol(query, constructor), count, fields));
    state_of(query, constructor, value, equal(query, value, made));
}

/* A value is deeper than its fields. */
static void state_depths(Query *query, Term *term)
{
    Z3_ast value = encode(query, term);
    EACH(constructor, term->type->constructors) {
        EACH(field, (*constructor)->fields) {
            const Type *type = (*field)->type;
            if (type->kind != TYPE_DATA)
                continue;
            Z3_ast inner =
                applied(query, depth_symbol(query, type), data_field(query, *field, value));
            Z3_ast outer = applied(query, depth_symbol(query, term->type), value);
            state_of(query, *constructor, value, keep(query, Z3_mk_lt(query->z3, inner, outer)));
        }
    }
}

void data_look_into(Query *query, Term *term)
{
    if (map_get(&query->is_looked_into, term))
        return;
    map_put(&query->is_looked_into, term, term);
    PUSH(query->arena, query->looked_into, term);
    for (size_t i = 0; term->op != TERM_CONSTRUCT && i < term->type->constructors.count; i++)
        state_make_up(query, term->type->constructors.items[i], encode(query, term));
}

void data_define(Query *query, Term *construct, Z3_ast value)
{
    const Constructor *constructor = construct->constructor;
    Z3_app made = Z3_to_app(query->z3, value);
    query_state(query, data_test(query, constructor, value));
    for (unsigned i = 0; i < construct->count; i++) {
        Z3_ast field = data_field(query, constructor->fields.items[i], value);
        query_state(query, equal(query, field, Z3_get_app_arg(query->z3, made, i)));
    }
    data_look_into(query, construct);
}

bool data_forbid_cycles(Query *query)
{
    size_t before = query->terms_with_depths;
    while (query->terms_with_depths < query->looked_into.count)
        state_depths(query, query->looked_into.items[query->terms_with_depths++]);
    return query->terms_with_depths > before;
}
