/* Draws into a buffer: one for each of its elements, lowest bits first. */
#include "c/lower/calls/procedure.h"
#include "c/lower/draws/draws.h"
#include "c/lower/libc/models.h"

enum { BYTE_BITS = 8, MAX_SEPARATE_DRAWS = 64 };

/* `bits_left` is NULL if the element is whole. */
static const Value *draw_element(Machine *machine, const char *source, CType *element,
                                 Term *bits_left)
{
    Terms *terms = machine->terms;
    CType *word = machine->program->word_type;
    Term *width = integer(machine, element->size * BYTE_BITS);
    Term *bits = !bits_left ? width
                            : term_if(terms, decide(machine, term_at_most(terms, width, bits_left)),
                                      width, bits_left);
    Term *most = term_offset(terms, term_power(terms, bits), -1);
    Term *drawn = draw_integer(machine, source, word, integer(machine, 0), most);
    return convert(machine, value_scalar(machine, word, drawn), element);
}

/* A loop that fills `count` elements, of which all but the last are whole. */
static Term *draw_sequence(Machine *caller, const char *source, Shape *element, Term *bits,
                           Term *count)
{
    Terms *terms = caller->terms;
    Type *type = type_sequence(terms, element->type),
         *size = type_integer(terms, "size_t", 0, wide_max(bits->max, UINT32_MAX));
    Term *items = term_variable(terms, "buffer", type), *index = term_variable(terms, "i", size);
    Term *total = term_variable(terms, "size", size);
    Term *width = integer(caller, element->ctype->size * BYTE_BITS);
    bool is_whole = bits == term_multiply(terms, width, count);
    Term *left = term_subtract(terms, total, is_whole ? index : term_multiply(terms, width, index));
    Term *again = term_less(terms, integer(caller, 0), left);

    Machine *machine = machine_new(caller->lowering, caller->layout, false);
    machine->node = caller->node;
    require(machine, again);
    Term *drawn = draw_element(machine, source, element->ctype, is_whole ? NULL : left)->term;
    Function *function = function_new(terms, source, TERM_LIST(items, index, total), type, false);
    function->place = machine_place(caller);
    function_define_loop(terms, function,
                         (Loop){{machine->steps, truth(caller, true), items, {0}},
                                again,
                                TERM_LIST(term_store(terms, items, index, drawn),
                                          term_offset(terms, index, 1), total)});
    Term *zero = integer(caller, 0);
    return invoke(caller, function,
                  TERM_LIST(term_tabulate(terms, type, count, term_index(terms), zero), zero,
                            is_whole ? count : bits));
}

static const Array *draw_elements(Machine *machine, const char *source, CType *element, Term *bits,
                                  Term *count)
{
    Shape *shape = shape_of(machine->lowering, machine->layout, element);
    if (count->op != TERM_CONSTANT || count->min > MAX_SEPARATE_DRAWS)
        return array_term(machine, shape, count, draw_sequence(machine, source, shape, bits, count),
                          NULL);
    Values items = {0};
    for (Wide i = 0; i < count->min; i++)
        PUSH(machine->arena, items,
             draw_element(machine, source, element,
                          term_offset(machine->terms, bits, -i * element->size * BYTE_BITS)));
    return array_items(machine, element, items);
}

void draw_bytes(Machine *machine, const char *source, const Value *buffer, Term *count)
{
    require_known(machine, buffer);
    if (is_ragged_block(machine, buffer, count)) {
        Values bytes = {0};
        while ((Wide)bytes.count < count->min)
            PUSH(machine->scratch, bytes,
                 draw_element(machine, source, machine->program->char_type, NULL));
        store_bytes(machine, buffer, bytes.items, count->min);
        return;
    }
    Elements to = elements_of_block(machine, buffer, count);
    Term *elements = elements_count(machine, to, count), *zero = integer(machine, 0);
    if (machine_is_dead(machine))
        return;
    const Array *drawn =
        to.type->kind == CTYPE_INTEGER
            ? draw_elements(machine, source, to.type,
                            term_multiply(machine->terms,
                                          integer(machine, to.type->size * BYTE_BITS), elements),
                            elements)
            : draw_array(machine, source, to.type, elements, true);
    elements_write(machine, to, zero, (Elements){.view = {drawn, zero, NULL}, .type = to.type},
                   elements);
}

/* ORing is modelled on zeroed memory only. */
void draw_in_bulk(Machine *machine, const char *source, const Value *buffer, Term *bits)
{
    Terms *terms = machine->terms;

    View view = view_of(machine, buffer);
    CType *element = view.array->element;
    if (element->kind != CTYPE_INTEGER) {
        refuse(machine, element, "`%s` into an array of `%s`", source, element->name);
        return;
    }

    Wide width = element->size * BYTE_BITS;
    Term *count = divide_exactly(machine, term_offset(terms, bits, width - 1), width);
    view_require(machine, view, count);
    Term *index = term_index(terms), *zero = integer(machine, 0);
    const Value *old = array_get(machine, view.array, term_add(terms, view.offset, index));
    Term *is_zero = term_all(terms, TERM_LIST(old->is_set, old->is_known,
                                              term_not(terms, as_boolean(terms, old->term))));
    hazard(machine, term_not(terms, decide_forall(machine, zero, count, index, is_zero)),
           "`%s` into memory that is not zeroed", source);
    const Array *drawn = draw_elements(machine, source, element, bits, count);
    view_replace(machine, buffer, array_copy(machine, view.array, view.offset, drawn, zero, count));
}
