/* theft_random_bits_bulk(t, bits, buffer) ORs its bits into the buffer, lowest first. On zeroed
 * memory that is one draw for each element. */
#include "c/lower/calls/procedure.h"
#include "c/lower/draws/draws.h"

enum { BYTE_BITS = 8, MAX_SEPARATE_DRAWS = 16 };

static const Value *draw_element(Machine *machine, const Call *call, CType *element,
                                 Term *bits_left)
{
    Terms *terms = machine->terms;
    CType *word = machine->program->word_type;
    Term *width = integer(machine, element->size * BYTE_BITS);
    Term *bits =
        term_if(terms, decide(machine, term_at_most(terms, width, bits_left)), width, bits_left);
    Term *most = term_offset(terms, term_power(terms, bits), -1);
    Term *drawn = draw_integer(machine, call, word, integer(machine, 0), most);
    return convert(machine, value_scalar(machine, word, drawn), element);
}

/* A loop that fills `count` elements, of which all but the last are whole. */
static Term *draw_sequence(Machine *caller, const Call *call, Shape *element, Term *bits,
                           Term *count)
{
    Terms *terms = caller->terms;
    Type *type = type_sequence(terms, element->type),
         *size = type_integer(terms, "size_t", 0, UINT32_MAX);
    Term *items = term_variable(terms, "buffer", type), *index = term_variable(terms, "i", size);
    Term *total = term_variable(terms, "bits", size);
    Term *left = term_subtract(
        terms, total,
        term_multiply(terms, integer(caller, element->ctype->size * BYTE_BITS), index));
    Term *again = term_less(terms, integer(caller, 0), left);

    Machine *machine = machine_new(caller->lowering, caller->layout, false);
    machine->node = caller->node;
    require(machine, again);
    Term *drawn = draw_element(machine, call, element->ctype, left)->term;
    Function *function =
        function_new(terms, call->name, TERM_LIST(items, index, total), type, false);
    function->place = machine_place(caller);
    function_define_loop(terms, function,
                         (Loop){{machine->steps, truth(caller, true), items, {0}},
                                again,
                                TERM_LIST(term_store(terms, items, index, drawn),
                                          term_offset(terms, index, 1), total)});
    Term *zero = integer(caller, 0);
    return invoke(
        caller, function,
        TERM_LIST(term_tabulate(terms, type, count, term_index(terms), zero), zero, bits));
}

static const Array *draw_elements(Machine *machine, const Call *call, CType *element, Term *bits,
                                  Term *count)
{
    Shape *shape = shape_of(machine->lowering, machine->layout, element);
    if (count->op != TERM_CONSTANT || count->min > MAX_SEPARATE_DRAWS)
        return array_term(machine, shape, count, draw_sequence(machine, call, shape, bits, count),
                          NULL);
    Values items = {0};
    for (Wide i = 0; i < count->min; i++)
        PUSH(machine->arena, items,
             draw_element(machine, call, element,
                          term_offset(machine->terms, bits, -i * element->size * BYTE_BITS)));
    return array_items(machine, element, items);
}

const Value *draw_in_bulk(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    use_source(machine, call->arguments.items[0]);
    Term *bits = integer_of(machine, call->arguments.items[1]);
    const Value *buffer = call->arguments.items[2];
    View view = view_of(machine, buffer);
    CType *element = view.array->element;
    if (element->kind != CTYPE_INTEGER)
        return refuse(machine, call->result, "`%s` into an array of `%s`", call->name,
                      element->name);

    Wide width = element->size * BYTE_BITS;
    Term *count = divide_exactly(machine, term_offset(terms, bits, width - 1), width);
    view_require(machine, view, count);
    Term *index = term_index(terms), *zero = integer(machine, 0);
    const Value *old = array_get(machine, view.array, term_add(terms, view.offset, index));
    Term *is_zero = term_all(terms, TERM_LIST(old->is_set, old->is_known,
                                              term_not(terms, as_boolean(terms, old->term))));
    hazard(machine, term_not(terms, decide_forall(machine, zero, count, index, is_zero)),
           "`%s` into memory that is not zeroed", call->name);
    const Array *drawn = draw_elements(machine, call, element, bits, count);
    view_replace(machine, buffer, array_copy(machine, view.array, view.offset, drawn, zero, count));
    return value_unset(machine, call->result);
}
