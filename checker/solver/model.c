/* Reading Z3's model. A part that no fact mentions may be out of range, and gets a default. */
#include "solver/query.h"

enum {
    LARGEST_VALUE = 8000,
    DEEPEST_VALUE = 2000,
    LONG_SEQUENCE = 64,
    SHORT_SEQUENCE = 8,
    STEPS_PER_READING = 25
};

/* Z3 forgets what it has worked out each time that it is asked to complete the model. */
static Z3_ast value_in_model(Query *query, Z3_ast expression, bool completes)
{
    Z3_ast value;
    budget_spend(query->solver->budget, STEPS_PER_READING);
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
    Map data; /* each member of a sort that some term looks into -> its Reading */
    size_t parts, depth;
} Reader;

typedef struct Reading {
    Z3_ast expression;
    Term *value;
    bool has_begun;
} Reading;

static Term *read_value(Reader *reader, Z3_ast expression, Type *type);

static Term *read_fields(Reader *reader, Z3_ast expression, Constructor *constructor)
{
    size_t count = constructor->fields.count;
    Term *fields[count + 1];
    for (size_t i = 0; i < count; i++) {
        const Field *field = constructor->fields.items[i];
        fields[i] = read_value(reader, data_field(reader->query, field, expression), field->type);
        if (!fields[i])
            return NULL;
    }
    return term_construct(reader->query->terms, constructor, (TermList){fields, count, 0});
}

static Term *read_data(Reader *reader, Z3_ast expression, Type *type)
{
    Query *query = reader->query;
    Reading *reading = map_get(&reader->data, value_in_model(query, expression, false));
    if (!reading)
        return term_default(query->terms, type);
    if (reading->has_begun) {
        query->met_cycle |= !reading->value;
        return reading->value;
    }
    reading->has_begun = true;
    Constructor **constructor = type->constructors.items;
    while (constructor + 1 < type->constructors.items + type->constructors.count &&
           !is_true(query, data_test(query, *constructor, reading->expression)))
        constructor++;
    reading->value = read_fields(reader, reading->expression, *constructor);
    reading->has_begun = reading->value != NULL;
    return reading->value;
}

static Term *read_element(Reader *reader, Z3_ast sequence, Type *type, Wide position)
{
    Query *query = reader->query;
    Z3_ast index = keep(query, Z3_mk_int(query->z3, (int)position, index_sort(query)));
    Z3_ast read = Z3_mk_app(query->z3, element_symbol(query, type), 2, (Z3_ast[]){sequence, index});
    return read_value(reader, keep(query, read), type->element);
}

/* The model has one value for all the elements at indices that no term reads. */
static Term *read_sequence(Reader *reader, Z3_ast sequence, Type *type)
{
    Query *query = reader->query;
    Z3_ast size = keep(query, Z3_mk_app(query->z3, length_symbol(query, type), 1, &sequence));
    Wide length, index;
    if (!read_integer(query, size, &length) || length > LONGEST_SEQUENCE)
        return NULL;
    query->met_long_sequence |= length > LONG_SEQUENCE;
    if (length > LONG_SEQUENCE && !query->reads_long_sequences)
        return NULL;
    size_t count = (size_t)wide_max(length, 0);
    bool *is_read = NEW_ARRAY(query->arena, bool, count);
    for (size_t i = 0; count > SHORT_SEQUENCE && i < query->reads.count; i++) {
        Term **read = query->reads.items[i]->operands;
        if (read[0]->type == type && model_integer(query, read[1], &index) && index >= 0 &&
            index < length)
            is_read[(size_t)index] = true;
    }
    TermList elements = {NEW_ARRAY(query->arena, Term *, count), count, 0};
    Term *filler = NULL;
    for (size_t i = 0; i < count; i++) {
        bool is_filled = count > SHORT_SEQUENCE && !is_read[i];
        elements.items[i] =
            is_filled && filler ? filler : read_element(reader, sequence, type, (Wide)i);
        if (!elements.items[i])
            return NULL;
        filler = is_filled ? elements.items[i] : filler;
    }
    budget_spend(query->solver->budget, (int64_t)count);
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

TermList model_values(Query *query, TermList list)
{
    Reader reader = {query, {.arena = arena_new()}, 0, 0};
    EACH(term, query->looked_into) {
        Reading *reading = NEW(reader.data.arena, Reading);
        reading->expression = encode(query, *term);
        map_put(&reader.data, value_in_model(query, reading->expression, false), reading);
    }
    TermList values = VECTOR_COPY(query->arena, list);
    EACH(value, values) {
        reader.parts = 0;
        *value = read_value(&reader, encode(query, *value), (*value)->type);
    }
    arena_free(reader.data.arena);
    return values;
}
