/* Blocks of memory, seen as elements of the type that the object has. */
#include "c/lower/freeze/freeze.h"
#include "c/lower/libc/models.h"
#include "core/linear.h"

bool is_untyped(const Value *pointer)
{
    EACH(target, pointer->targets)
        if (target->kind == TARGET_OBJECT && !target->object->type)
            return true;
    return false;
}

const Value *pointing_to(Machine *machine, const Value *pointer, CType *target)
{
    return pointer_cast(machine, pointer, ctype_pointer(&machine->program->types, target));
}

static bool points_inside(const Value *pointer)
{
    EACH(target, pointer->targets)
        if (target->selector && (target->selector->outer || target->selector->member))
            return true;
    return false;
}

Elements elements_at(Machine *machine, const Value *pointer)
{
    View view = view_of(machine, pointer);
    return (Elements){pointer, view, view.array->element,
                      term_subtract(machine->terms, view.array->length, view.offset),
                      points_inside(pointer)};
}

static Term *is_multiple(Machine *machine, Term *bytes, Wide size)
{
    if (sum_divisor(bytes) % size == 0 && sum_constant(bytes) % size == 0)
        return truth(machine, true);
    return term_equal(machine->terms, term_remainder(machine->terms, bytes, integer(machine, size)),
                      integer(machine, 0));
}

Elements elements_of_block(Machine *machine, const Value *pointer, Term *bytes)
{
    Elements elements = elements_at(machine, pointer);
    while (
        elements.type->kind == CTYPE_ARRAY && !machine_is_dead(machine) &&
        (!elements.type->size || !term_is_true(is_multiple(machine, bytes, elements.type->size)))) {
        const Value *array = pointing_to(machine, elements.pointer, elements.type);
        elements = elements_at(machine, pointer_decay(machine, array));
    }
    return elements;
}

bool is_ragged_block(Machine *machine, const Value *pointer, Term *bytes)
{
    if (bytes->op != TERM_CONSTANT || bytes->min > MAX_REINTERPRETED_BYTES || is_untyped(pointer))
        return false;
    EACH(target, pointer->targets)
        if (target->kind == TARGET_BYTE)
            return true;
    Elements elements = elements_of_block(machine, pointer, bytes);
    Wide size = elements.type->size;
    return ctype_is_plain(elements.type) &&
           (bytes->min % size || (elements.is_inner && elements.room->max < bytes->min / size));
}

/* Real programs let a block run on from one row or member into the next. */
void elements_require(Machine *machine, Elements elements, Term *count)
{
    Term *runs_on = decide(machine, term_less(machine->terms, elements.room, count));
    check_single(machine, elements.pointer, runs_on);
    if (elements.is_inner)
        hazard(machine, runs_on,
               "a block of memory that runs past the member or row that it starts in");
    view_require(machine, elements.view, count);
}

Term *elements_count(Machine *machine, Elements elements, Term *bytes)
{
    Wide size = elements.type->size;
    if (!size || (ctype_is_record(elements.type) && ctype_flexible_member(elements.type))) {
        refuse(machine, elements.type, "a block of `%s`, whose size varies", elements.type->name);
        return integer(machine, 0);
    }
    hazard(machine, term_not(machine->terms, is_multiple(machine, bytes, size)),
           "a block of memory that ends inside a `%s`", elements.type->name);
    Term *count = divide_exactly(machine, bytes, size);
    elements_require(machine, elements, count);
    return count;
}

/* The condition that two pointers lead into the same array. */
static Term *share_array(Terms *terms, const Value *a, const Value *b)
{
    Term *is_shared = term_bool(terms, false);
    EACH(one, a->targets)
        EACH(other, b->targets) {
            if (one->kind != TARGET_OBJECT || other->kind != TARGET_OBJECT ||
                one->object != other->object ||
                !selectors_are_alike(one->selector, other->selector))
                continue;
            Term *is_same = term_and(terms, one->guard, other->guard);
            const Selector *left = one->selector ? one->selector->outer : NULL;
            const Selector *right = other->selector ? other->selector->outer : NULL;
            for (; left; left = left->outer, right = right->outer)
                if (left->index)
                    is_same =
                        term_and(terms, is_same, term_equal(terms, left->index, right->index));
            is_shared = term_or(terms, is_shared, is_same);
        }
    return is_shared;
}

Term *elements_overlap(Machine *machine, Elements a, Term *a_count, Elements b, Term *b_count)
{
    Terms *terms = machine->terms;
    Term *distance = term_subtract(terms, a.view.offset, b.view.offset);
    return term_all(terms, TERM_LIST(share_array(terms, a.pointer, b.pointer),
                                     term_less(terms, distance, b_count),
                                     term_less(terms, term_negate(terms, distance), a_count)));
}

const Value *elements_get(Machine *machine, Elements elements, Term *index)
{
    return array_get(machine, elements.view.array,
                     term_add(machine->terms, elements.view.offset, index));
}

/* Element `index` of `source` when it is read as integers of `type`, lowest byte first. */
static Frozen reinterpreted_at(Machine *machine, Elements source, const CType *type, Term *index)
{
    Terms *terms = machine->terms;
    Wide parts = wide_max(type->size / source.type->size, 1);
    Term *pieces = integer(machine, wide_max(source.type->size / type->size, 1));
    Term *first = term_scale(terms, parts, term_quotient(terms, index, pieces));

    Frozen whole = {integer(machine, 0), truth(machine, true), truth(machine, true), NULL};
    for (Wide i = 0; i < parts; i++) {
        const Value *part = elements_get(machine, source, term_offset(terms, first, i));
        Term *bits = type->size == source.type->size
                         ? as_integer(terms, part->term)
                         : unsigned_bits(terms, part->term, source.type);
        Wide weight = wide_power((unsigned)(8 * i * source.type->size));
        whole.term = term_add(terms, whole.term, term_scale(terms, weight, bits));
        whole.is_set = term_and(terms, whole.is_set, part->is_set);
        whole.is_known = term_and(terms, whole.is_known, part->is_known);
    }
    Term *shift = term_scale(terms, 8 * type->size, term_remainder(terms, index, pieces));
    whole.term = term_wrap(terms, term_shift_right(terms, whole.term, shift), type->min, type->max);
    return whole;
}

/* All the elements of `type` that a word has, as for `memcpy(out, &word, rest)`. */
static const Array *pieces_of_word(Machine *machine, Elements word, CType *type)
{
    Values items = {0};
    while ((Wide)items.count < word.room->min * word.type->size / type->size) {
        Frozen piece = reinterpreted_at(machine, word, type, integer(machine, (Wide)items.count));
        Value *item = value_copy(machine, value_scalar(machine, type, piece.term));
        item->is_set = piece.is_set;
        item->is_known = piece.is_known;
        item->doubt = doubt_new(machine, "a copy of bytes that are not known");
        PUSH(machine->scratch, items, item);
    }
    return array_items(machine, type, items);
}

static const Array *reinterpreted(Machine *machine, Elements source, CType *type, Term *count)
{
    Terms *terms = machine->terms;
    if (type->kind != CTYPE_INTEGER || !ctype_is_integer(source.type) ||
        (type->size != source.type->size && machine->program->types.is_big_endian))
        return array_fill(machine, type, count,
                          refuse(machine, type, "a copy of the bytes of `%s` into `%s`",
                                 source.type->name, type->name));
    if (source.room->op == TERM_CONSTANT && source.room->min * source.type->size <= LONGEST_WORD)
        return pieces_of_word(machine, source, type);

    Shape *shape = shape_of(machine->lowering, machine->layout, type);
    Term *zero = integer(machine, 0);
    Term *index = term_variable(terms, "i", type_integer(terms, "index", 0, MAX_SEQUENCE_LENGTH));
    Frozen element = reinterpreted_at(machine, source, type, index);
    hazard(machine, term_not(terms, decide_forall(machine, zero, count, index, element.is_known)),
           "a copy of bytes that are not known");
    Term *written = term_is_true(element.is_set) ? NULL
                                                 : term_tabulate(terms, written_type(terms, shape),
                                                                 count, index, element.is_set);
    Term *sequence =
        term_tabulate(terms, type_sequence(terms, shape->type), count, index, element.term);
    return array_term(machine, shape, count, sequence, written);
}

static void overwrite(Machine *machine, Elements elements, Term *index, View source, Term *count)
{
    if (machine_is_dead(machine))
        return;
    Term *start = term_add(machine->terms, elements.view.offset, index);
    const Array *current = view_of(machine, elements.pointer).array;
    const Array *changed = source.array;
    if (term_is_constant(count, 1))
        changed =
            array_set(machine, current, start, array_get(machine, source.array, source.offset));
    else if (count != current->length || count != source.array->length)
        changed = array_copy(machine, current, start, source.array, source.offset, count);
    view_replace(machine, elements.pointer, changed);
}

static Term *is_wholly_set(Machine *machine, const Value *value)
{
    Terms *terms = machine->terms;
    if (value->kind == VALUE_ARRAY) {
        Term *index = term_index(terms);
        return term_forall(terms, integer(machine, 0), value->array->length, index,
                           is_wholly_set(machine, array_get(machine, value->array, index)));
    }
    Term *is_set = value->kind == VALUE_RECORD ? truth(machine, true) : value->is_set;
    for (size_t i = 0; value->kind == VALUE_RECORD && i < value->type->members.count; i++)
        is_set = term_and(terms, is_set, is_wholly_set(machine, value->members[i]));
    return is_set;
}

void elements_read(Machine *machine, Elements elements, Term *count)
{
    Terms *terms = machine->terms;
    elements_require(machine, elements, count);
    if (!elements.view.unset_doubt)
        return;
    Term *index = term_index(terms);
    Term *is_set = is_wholly_set(machine, elements_get(machine, elements, index));
    hazard_at(machine,
              term_not(terms, decide_forall(machine, integer(machine, 0), count, index, is_set)),
              elements.view.unset_doubt);
}

void elements_write(Machine *machine, Elements elements, Term *index, Elements source, Term *count)
{
    View view = source.view;
    if (source.type != elements.type)
        view =
            (View){reinterpreted(machine, source, elements.type, count), integer(machine, 0), NULL};
    overwrite(machine, elements, index, view, count);
}

void elements_fill(Machine *machine, Elements elements, Term *index, const Value *value,
                   Term *count)
{
    View fill = {array_fill(machine, elements.type, count, value), integer(machine, 0), NULL};
    overwrite(machine, elements, index, fill, count);
}

const Value *elements_address(Machine *machine, Elements elements, Term *index)
{
    return pointer_add(machine, pointing_to(machine, elements.pointer, elements.type), index);
}
