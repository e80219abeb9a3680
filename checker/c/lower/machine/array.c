/* An array is a first form with a stack of edits on top. The edits keep what a sequence cannot
 * hold: addresses, and elements that are half written. */
#include "c/lower/machine/machine.h"

/* Up to this length, a write at a constant index spells out the elements. */
enum { MAX_ITEMS = 256 };

typedef VECTOR(const Array *) Arrays;

static Array *array_new(Machine *machine, Array array)
{
    return arena_copy(machine->scratch, &array, 1, sizeof array);
}

const Array *array_fill(Machine *machine, CType *element, Term *length, const Value *value)
{
    return array_new(
        machine, (Array){.form = ARRAY_FILL, .element = element, .length = length, .value = value});
}

const Array *array_items(Machine *machine, CType *element, Values items)
{
    Term *length = integer(machine, (Wide)items.count);
    return array_new(
        machine,
        (Array){.form = ARRAY_ITEMS, .element = element, .length = length, .items = items.items});
}

const Array *array_of_one(Machine *machine, CType *element, const Value *item)
{
    Values items = {0};
    PUSH(machine->scratch, items, item);
    return array_items(machine, element, items);
}

Array *array_term(Machine *machine, Shape *element, Term *length, Term *sequence, Term *written)
{
    return array_new(machine, (Array){.form = ARRAY_TERM,
                                      .element = element->ctype,
                                      .length = length,
                                      .sequence = sequence,
                                      .written = written,
                                      .shape = element});
}

static bool is_spelled_out(const Array *array)
{
    return array->form == ARRAY_ITEMS ||
           (array->form == ARRAY_FILL && array->length->op == TERM_CONSTANT &&
            array->length->min >= 0 && array->length->min <= MAX_ITEMS);
}

static const Value *item_at(const Array *array, size_t index)
{
    return array->form == ARRAY_FILL ? array->value : array->items[index];
}

/* The items as one sequence, if they are all plain integers. */
static Term *table_of(Machine *machine, const Array *array)
{
    if (array->element->kind != CTYPE_INTEGER)
        return NULL;
    Term *table = map_get(&machine->tables, array);
    if (table)
        return table;
    TermList numbers = {0};
    for (size_t i = 0; i < (size_t)array->length->min; i++) {
        const Value *item = array->items[i];
        if (!term_is_true(item->is_set) || !term_is_true(item->is_known) || !item->term->is_value)
            return NULL;
        PUSH(machine->scratch, numbers, as_integer(machine->terms, item->term));
    }
    Type *element = shape_of(machine->lowering, machine->layout, array->element)->type;
    table = term_sequence(machine->terms, type_sequence(machine->terms, element), numbers);
    map_put(&machine->tables, array, table);
    return table;
}

static const Value *select_item(Machine *machine, const Array *array, Term *index, Wide first,
                                Wide last)
{
    if (first == last)
        return array->items[(size_t)first];
    Wide middle = last - first < MAX_ITEMS / 16 ? first : first + (last - first) / 2;
    Term *is_low = term_at_most(machine->terms, index, integer(machine, middle));
    const Value *low = select_item(machine, array, index, first, middle);
    return value_if(machine, is_low, low, select_item(machine, array, index, middle + 1, last));
}

static const Value *get_item(Machine *machine, const Array *array, Term *index)
{
    Wide first = wide_max(index->min, 0), last = wide_min(index->max, array->length->min - 1);
    if (first > last)
        return value_unset(machine, array->element);
    Term *table = first < last ? table_of(machine, array) : NULL;
    if (table)
        return value_scalar(machine, array->element, term_element(machine->terms, table, index));
    return select_item(machine, array, index, first, last);
}

/* Each read thaws the element anew, so what it points to must not be written. */
static const Value *get_from_term(Machine *machine, const Array *array, Term *index)
{
    Term *term = term_element(machine->terms, array->sequence, index);
    const Value *value = thaw_owned(machine, term, array->shape, true, NULL);
    if (!array->written)
        return value;
    return value_masked(machine, value, array->shape,
                        term_element(machine->terms, array->written, index));
}

static const Value *get_unedited(Machine *machine, const Array *array, Term *index)
{
    if (array->form == ARRAY_FILL)
        return array->value;
    if (array->form == ARRAY_ITEMS)
        return get_item(machine, array, index);
    if (array->form == ARRAY_TERM)
        return get_from_term(machine, array, index);
    if (!machine_enter(machine))
        return value_unset(machine, array->element);
    const Value *then = array_get(machine, array->base, index);
    const Value *otherwise = array_get(machine, array->other, index);
    machine_leave(machine);
    return value_if(machine, array->guard, then, otherwise);
}

static Term *edit_covers(Terms *terms, const Array *edit, Term *index)
{
    if (edit->form == ARRAY_STORE)
        return term_and(terms, edit->guard, term_equal(terms, index, edit->index));
    Term *last = term_offset(terms, term_add(terms, edit->index, edit->count), -1);
    return term_and(terms, edit->guard, term_between(terms, edit->index, index, last));
}

static const Value *edit_value(Machine *machine, const Array *edit, Term *index)
{
    if (edit->form == ARRAY_STORE)
        return edit->value;
    if (!machine_enter(machine))
        return value_unset(machine, edit->element);
    Terms *terms = machine->terms;
    Term *from = term_add(terms, edit->from, term_subtract(terms, index, edit->index));
    const Value *value = array_get(machine, edit->other, from);
    machine_leave(machine);
    return ctype_is_integer(edit->element) ? convert(machine, value, edit->element) : value;
}

const Value *array_get(Machine *machine, const Array *array, Term *index)
{
    Arrays hits = {0};
    for (; array->edits; array = array->base) {
        Term *covers = edit_covers(machine->terms, array, index);
        if (term_is_true(covers))
            break;
        if (!term_is_false(covers))
            PUSH(machine->scratch, hits, array);
    }
    budget_spend(&machine->lowering->work, (int64_t)hits.count);
    const Value *value =
        array->edits ? edit_value(machine, array, index) : get_unedited(machine, array, index);
    while (hits.count--) {
        const Array *edit = hits.items[hits.count];
        value = value_if(machine, edit_covers(machine->terms, edit, index),
                         edit_value(machine, edit, index), value);
    }
    return value;
}

static const Array *with_edit(Machine *machine, const Array *base, Array edit)
{
    edit.element = base->element;
    edit.length = base->length;
    edit.is_partial = base->is_partial;
    edit.edits = base->edits + 1;
    edit.base = base;
    return array_new(machine, edit);
}

static Values items_of(Machine *machine, const Array *array)
{
    size_t count = (size_t)array->length->min;
    Values items = {NEW_ARRAY(machine->scratch, const Value *, count), count, count};
    for (size_t i = 0; i < count; i++)
        items.items[i] = item_at(array, i);
    return items;
}

static bool can_spell_out(const Array *array, const Term *index, Wide count)
{
    return is_spelled_out(array) && array->length->min <= MAX_ITEMS && index->op == TERM_CONSTANT &&
           index->min >= 0 && index->min + count <= array->length->min;
}

const Array *array_set(Machine *machine, const Array *array, Term *index, const Value *value)
{
    if (can_spell_out(array, index, 1)) {
        Values items = items_of(machine, array);
        items.items[(size_t)index->min] = value;
        return array_items(machine, array->element, items);
    }
    if (array->form == ARRAY_STORE && array->index == index)
        array = array->base;
    Term *always = truth(machine, true);
    return with_edit(machine, array,
                     (Array){.form = ARRAY_STORE, .guard = always, .index = index, .value = value});
}

Term *array_sole_change(Machine *machine, const Array *before, const Array *after)
{
    if (after->form == ARRAY_STORE) {
        bool is_replaced = before->form == ARRAY_STORE && before->index == after->index;
        return after->base == before || (is_replaced && after->base == before->base) ? after->index
                                                                                     : NULL;
    }
    if (!is_spelled_out(before) || !is_spelled_out(after) || before->length != after->length)
        return NULL;
    size_t changes = 0, index = 0;
    for (size_t i = 0; i < (size_t)after->length->min; i++)
        if (item_at(before, i) != item_at(after, i)) {
            changes++;
            index = i;
        }
    return changes == 1 ? integer(machine, (Wide)index) : NULL;
}

/* A loop that copies a word at a time is proved as one that stores its bytes. */
static const Array *as_stores(Machine *machine, const Array *copy, Wide most)
{
    const Array *array = copy->base;
    for (Wide i = 0; i < most; i++) {
        Term *index = term_offset(machine->terms, copy->index, i);
        Term *is_copied = term_less(machine->terms, integer(machine, i), copy->count);
        array = with_edit(machine, array,
                          (Array){.form = ARRAY_STORE,
                                  .guard = decide(machine, is_copied),
                                  .index = index,
                                  .value = edit_value(machine, copy, index)});
    }
    return array;
}

const Array *array_copy(Machine *machine, const Array *into, Term *index, const Array *source,
                        Term *from, Term *count)
{
    if (source->form == ARRAY_FILL && source->element == into->element && !into->is_partial &&
        term_is_constant(index, 0) && count == into->length)
        return array_fill(machine, into->element, count, source->value);
    const Array *edit = with_edit(machine, into,
                                  (Array){.form = ARRAY_COPY,
                                          .guard = truth(machine, true),
                                          .index = index,
                                          .other = source,
                                          .from = from,
                                          .count = count});
    Wide most = wide_min(count->max, source->length->max);
    if (count->op != TERM_CONSTANT || !can_spell_out(into, index, count->min))
        return most <= LONGEST_WORD ? as_stores(machine, edit, most) : edit;
    Values items = items_of(machine, into);
    for (Wide i = index->min; i < index->min + count->min; i++)
        items.items[(size_t)i] = edit_value(machine, edit, integer(machine, i));
    return array_items(machine, into->element, items);
}

static const Array *unedited_if(Machine *machine, Term *condition, const Array *then,
                                const Array *otherwise)
{
    if (is_spelled_out(then) && is_spelled_out(otherwise) && then->length == otherwise->length) {
        Values items = items_of(machine, then);
        for (size_t i = 0; i < items.count; i++)
            items.items[i] = value_if(machine, condition, items.items[i], item_at(otherwise, i));
        return array_items(machine, then->element, items);
    }
    Term *length = term_if(machine->terms, condition, then->length, otherwise->length);
    return array_new(machine, (Array){.form = ARRAY_IF,
                                      .element = then->element,
                                      .length = length,
                                      .is_partial = then->is_partial || otherwise->is_partial,
                                      .guard = condition,
                                      .base = then,
                                      .other = otherwise});
}

static const Array *restack(Machine *machine, const Array *base, Arrays edits, Term *condition)
{
    while (edits.count--) {
        Array edit = *edits.items[edits.count];
        edit.guard = term_and(machine->terms, condition, edit.guard);
        base = with_edit(machine, base, edit);
    }
    return base;
}

static bool are_parallel_stores(Arrays a, Arrays b)
{
    return a.count == 1 && b.count == 1 && a.items[0]->form == ARRAY_STORE &&
           b.items[0]->form == ARRAY_STORE && a.items[0]->index == b.items[0]->index;
}

/* The edits that the two do not share go on top of what they do share, each under its condition. */
const Array *array_if(Machine *machine, Term *condition, const Array *then, const Array *otherwise)
{
    Arrays first = {0}, second = {0};
    while (then != otherwise && (then->edits || otherwise->edits)) {
        bool is_first = then->edits >= otherwise->edits;
        const Array **deeper = is_first ? &then : &otherwise;
        PUSH(machine->scratch, *(is_first ? &first : &second), *deeper);
        *deeper = (*deeper)->base;
    }
    const Array *base = then == otherwise ? then : unedited_if(machine, condition, then, otherwise);
    if (are_parallel_stores(first, second)) {
        Array edit = *first.items[0];
        edit.guard = term_if(machine->terms, condition, edit.guard, second.items[0]->guard);
        edit.value = value_if(machine, condition, edit.value, second.items[0]->value);
        return with_edit(machine, base, edit);
    }
    base = restack(machine, base, first, condition);
    return restack(machine, base, second, term_not(machine->terms, condition));
}
