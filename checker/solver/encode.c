/* Terms as Z3 expressions. What Z3 takes as uninterpreted gets the range that its term has. */
#include "solver/query.h"

static Z3_ast encode_as(Query *query, Term *term, Z3_sort sort)
{
    return term->type->kind == TYPE_INTEGER ? query->theory->arithmetic->convert(query, term, sort)
                                            : encode(query, term);
}

static Z3_sort sort_for(Query *query, const Term *term)
{
    if (term->type->kind != TYPE_INTEGER)
        return sort_of(query, term->type);
    Z3_sort sort = query->theory->arithmetic->sort(query->z3, term->min, term->max);
    if (sort)
        keep(query, Z3_sort_to_ast(query->z3, sort));
    return sort ? sort : index_sort(query);
}

static Z3_ast apply(Query *query, Z3_func_decl symbol, const Term *term)
{
    Z3_ast arguments[term->count + 1];
    for (unsigned i = 0; i < term->count; i++)
        arguments[i] = encode_as(query, term->operands[i], Z3_get_domain(query->z3, symbol, i));
    return keep(query, Z3_mk_app(query->z3, symbol, (unsigned)term->count, arguments));
}

static Z3_ast constant_for(Query *query, const Term *term)
{
    Z3_sort sort = sort_for(query, term);
    return keep(query, Z3_mk_const(query->z3, Z3_mk_int_symbol(query->z3, (int)term->id), sort));
}

static Z3_ast ranged(Query *query, const Term *term, Z3_ast expression)
{
    if (term->type->kind == TYPE_INTEGER)
        query_state(query,
                    query->theory->arithmetic->within(query, expression, term->min, term->max));
    return expression;
}

static Z3_ast encode_call(Query *query, Term *call)
{
    Z3_ast expression = apply(query, call_symbol(query, call), call);
    Term *key = call_key(query, call);
    if (!map_get(&query->facts, key)) {
        facts_of(query, key);
        PUSH(query->arena, query->calls, key);
    }
    return ranged(query, call, expression);
}

static Z3_ast encode_element(Query *query, Term *element)
{
    Term *sequence = element->operands[0], *index = element->operands[1];
    if (sequence->op == TERM_SEQUENCE)
        return encode_as(query, term_select(query->terms, sequence, index),
                         sort_for(query, element));
    if (query->theory->arithmetic == &vector_arithmetic)
        query->is_beyond_theory |= wide_max(-index->min, index->max) >= wide_power(66);
    PUSH(query->arena, query->reads, element);
    return ranged(query, element, apply(query, element_symbol(query, sequence->type), element));
}

static Z3_ast encode_construct(Query *query, Term *construct)
{
    Z3_ast value = apply(query, constructor_symbol(query, construct->constructor), construct);
    data_define(query, construct, value);
    return value;
}

static Z3_ast looked_into(Query *query, Term *data)
{
    data_look_into(query, data);
    return encode(query, data);
}

static Z3_ast encode_junction(Query *query, const Term *junction)
{
    Z3_ast operands[junction->count];
    for (size_t i = 0; i < junction->count; i++)
        operands[i] = encode(query, junction->operands[i]);
    return keep(query, (junction->op == TERM_AND ? Z3_mk_and : Z3_mk_or)(
                           query->z3, (unsigned)junction->count, operands));
}

static Z3_ast encode_if(Query *query, const Term *choice)
{
    Z3_sort sort = sort_for(query, choice);
    Z3_ast condition = encode(query, choice->operands[0]);
    Z3_ast then = encode_as(query, choice->operands[1], sort);
    Z3_ast otherwise = encode_as(query, choice->operands[2], sort);
    return keep(query, Z3_mk_ite(query->z3, condition, then, otherwise));
}

static Z3_ast translate(Query *query, Term *term)
{
    Z3_context z3 = query->z3;
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_FIRST:
    case TERM_SEQUENCE:
    case TERM_TABULATE:
    case TERM_STORE:
        return ranged(query, term, constant_for(query, term));
    case TERM_NOT:
        return keep(query, Z3_mk_not(z3, encode(query, term->operands[0])));
    case TERM_AND:
    case TERM_OR:
        return encode_junction(query, term);
    case TERM_IF:
        return encode_if(query, term);
    case TERM_CONSTRUCT:
        return encode_construct(query, term);
    case TERM_IS:
        return data_test(query, term->constructor, looked_into(query, term->operands[0]));
    case TERM_FIELD:
        return ranged(query, term,
                      data_field(query, term->field, looked_into(query, term->operands[0])));
    case TERM_APPLY:
    case TERM_RETURNS:
        return encode_call(query, term);
    case TERM_LENGTH:
        return ranged(query, term,
                      apply(query, length_symbol(query, term->operands[0]->type), term));
    case TERM_ELEMENT:
        return encode_element(query, term);
    default:
        break;
    }
    if (term->op == TERM_CONSTANT && term->type->kind == TYPE_BOOL)
        return keep(query, term->min ? Z3_mk_true(z3) : Z3_mk_false(z3));
    if (term->op == TERM_EQUAL && term->operands[0]->type->kind != TYPE_INTEGER) {
        if (term->operands[0]->type->kind == TYPE_DATA)
            PUSH(query->arena, query->comparisons, term);
        Z3_ast left = encode(query, term->operands[0]);
        return keep(query, Z3_mk_eq(z3, left, encode(query, term->operands[1])));
    }
    return query->theory->arithmetic->operate(query, term);
}

Z3_ast encode(Query *query, Term *term)
{
    Z3_ast expression = map_get(&query->encoded, term);
    if (!expression) {
        bool is_endless = !wide_is_finite(term->min) || !wide_is_finite(term->max);
        query->is_beyond_theory |= is_endless && query->theory->arithmetic == &vector_arithmetic;
        expression = translate(query, term);
        map_put(&query->encoded, term, expression);
        if (query->generation && (term->op == TERM_ELEMENT || term->op == TERM_FIRST))
            map_put(&query->generations, term, term_integer(query->terms, (Wide)query->generation));
    }
    return expression;
}
