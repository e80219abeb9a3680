/* Reading Z3's model. A part that no fact mentions may be out of range, and gets a default. */
#include "solver/query.h"

/* How many parts one value may have. */
enum { LARGEST_VALUE = 20000, DEEPEST_VALUE = 2000 };

/* Z3 forgets what it has worked out each time that it is asked to complete the model. */
static Z3_ast value_in_model(Query *query, Z3_ast expression, bool completes)
{
    Z3_ast value;
    if (!Z3_model_eval(query->z3, query->model, expression, completes, &value))
        return expression;
    return keep(query, value);
}

static bool is_true(Query *query, Z3_ast formula)
{
    Z3_lbool truth = Z3_get_bool_value(query->z3, value_in_model(query, formula, false));
    if (truth == Z3_L_UNDEF)
        truth = Z3_get_bool_value(query->z3, value_in_model(query, formula, true));
    return truth == Z3_L_TRUE;
}

static bool read_integer(Query *query, Z3_ast expression, Wide *value)
{
    Z3_ast numeral = value_in_model(query, expression, false);
    if (!Z3_is_numeral_ast(query->z3, numeral))
        numeral = value_in_model(query, numeral, true);
    return Z3_is_numeral_ast(query->z3, numeral) &&
           query->theory->arithmetic->read(query->z3, numeral, value);
}

bool model_holds(Query *query, Term *atom)
{
    return is_true(query, encode(query, atom));
}

bool model_integer(Query *query, Term *term, Wide *value)
{
    *value = term->min;
    return term->op == TERM_CONSTANT || read_integer(query, encode(query, term), value);
}

typedef struct Reader {
    Query *query;
    size_t parts, depth;
} Reader;

static Term *read_value(Reader *reader, Z3_ast expression, Type *type);

static Term *read_data(Reader *reader, Z3_ast expression, Type *type)
{
    Query *query = reader->query;
    Z3_context z3 = query->z3;
    Z3_app value = Z3_to_app(z3, expression);
    if (Z3_get_decl_kind(z3, Z3_get_app_decl(z3, value)) != Z3_OP_DT_CONSTRUCTOR)
        value = Z3_to_app(z3, value_in_model(query, expression, true));
    EACH(constructor, type->constructors) {
        Z3_func_decl symbol = constructor_symbol(query, *constructor);
        if (!Z3_is_eq_func_decl(z3, Z3_get_app_decl(z3, value), symbol))
            continue;
        size_t count = (*constructor)->fields.count;
        Term *fields[count + 1];
        for (unsigned i = 0; i < count; i++)
            if (!(fields[i] = read_value(reader, keep(query, Z3_get_app_arg(z3, value, i)),
                                         (*constructor)->fields.items[i]->type)))
                return NULL;
        return term_construct(query->terms, *constructor, (TermList){fields, count, 0});
    }
    return term_default(query->terms, type);
}

static Term *read_sequence(Reader *reader, Z3_ast sequence, Type *type)
{
    Query *query = reader->query;
    Z3_context z3 = query->z3;
    Wide length;
    if (!read_integer(query, keep(query, Z3_mk_app(z3, length_symbol(query, type), 1, &sequence)),
                      &length) ||
        length > LARGEST_VALUE)
        return NULL;
    TermList elements = {0};
    for (Wide i = 0; i < length; i++) {
        Z3_ast index = keep(query, Z3_mk_int(z3, (int)i, index_sort(query)));
        Z3_ast read = Z3_mk_app(z3, element_symbol(query, type), 2, (Z3_ast[]){sequence, index});
        Term *element = read_value(reader, keep(query, read), type->element);
        if (!element)
            return NULL;
        PUSH(query->arena, elements, element);
    }
    return term_sequence(query->terms, type, elements);
}

static Term *read_value(Reader *reader, Z3_ast expression, Type *type)
{
    Query *query = reader->query;
    if (++reader->parts > LARGEST_VALUE || reader->depth > DEEPEST_VALUE)
        return NULL;
    if (type->kind == TYPE_BOOL)
        return term_bool(query->terms, is_true(query, expression));
    if (type->kind == TYPE_INTEGER) {
        Wide value;
        bool fits = read_integer(query, expression, &value) && type->min <= value &&
                    value <= type->max && wide_abs(value) <= wide_power(100);
        return fits ? term_integer(query->terms, value) : term_default(query->terms, type);
    }
    reader->depth++;
    Term *value = (type->kind == TYPE_DATA ? read_data : read_sequence)(reader, expression, type);
    reader->depth--;
    return value;
}

Term *model_value(Query *query, Term *term)
{
    Reader reader = {.query = query};
    Term *value = read_value(&reader, encode(query, term), term->type);
    budget_spend(query->solver->budget, 10 * (int64_t)reader.parts);
    return value;
}
