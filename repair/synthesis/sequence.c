/* Producers of sequences: a constant, or a length and one producer for all the elements. */
#include "base/text.h"
#include "repair/synthesis/quest.h"

static Producer producer_of(const Quest *quest, Expression *expression, Term *gives)
{
    return quest_admits(quest, gives)
               ? (Producer){expression, gives, .excluded = quest_excludes(quest, gives)}
               : (Producer){0};
}

static Producer constant_sequence(const Quest *quest)
{
    enum { LONGEST = 40 };
    Terms *terms = quest->search->terms;
    Term *value =
        quest->frame ? NULL : map_get(quest->evidence->positives.items[0], quest->subject);
    if (!value || value->count > LONGEST ||
        (value->count && value->operands[0]->op != TERM_CONSTANT))
        return (Producer){0};
    return producer_of(quest, expression_value(terms, quest->type, value),
                       term_equal(terms, quest->subject, value));
}

static Quest quest_for_part(const Quest *quest, Term *part, Type *type)
{
    Quest inner = *quest;
    inner.subject = part;
    inner.type = type;
    return inner;
}

/* A table has as many cells as the product of its sides. */
static Producer known_length(const Quest *quest, Term *length)
{
    Search *search = quest->search;
    Quest inner = quest_for_part(quest, length, type_of_lengths(search->terms));
    Expressions values = grammar_values(search, quest->names, inner.type, BREADTH_NARROW);
    EACH(a, quest->names)
        for (Expression **b = a; b < quest->names.items + quest->names.count; b++)
            if ((*a)->type->kind == TYPE_INTEGER && (*b)->type->kind == TYPE_INTEGER)
                PUSH(search->arena, values,
                     expression_operation(search->terms, OPERATION_MULTIPLY, *a, *b));
    return equal_producer(&inner, values);
}

/* A range with the element before in place of one end, as in a sorted sequence. */
static Producer after_previous(const Quest *quest, Term *sequence, Producer plain, size_t end)
{
    Terms *terms = quest->search->terms;
    Expressions ends = VECTOR_COPY(quest->search->arena, plain.expression->operands);
    if (plain.expression->kind == EXPRESSION_ANY)
        ends = VECTOR_COPY(quest->search->arena,
                           EXPRESSIONS(expression_constant(terms, quest->type, quest->type->min),
                                       expression_constant(terms, quest->type, quest->type->max)));
    Term *index = quest->frame->index;
    Term *before = term_element(terms, sequence, term_offset(terms, index, -1));
    Term *is_in_order = end == 0 ? term_at_most(terms, before, quest->subject)
                                 : term_at_most(terms, quest->subject, before);
    Expression *range = expression_draw(terms, EXPRESSION_RANGE, quest->type, ends);
    range->operands.items[end] =
        expression_draw(terms, EXPRESSION_PREVIOUS, quest->type, EXPRESSIONS(ends.items[end]));
    range->cost += plain.expression->cost;
    Term *is_first = term_equal(terms, index, term_integer(terms, 0));
    return producer_of(quest, range,
                       term_and(terms, plain.gives, term_or(terms, is_first, is_in_order)));
}

/* Whether some positive stays wanted with this character last before any terminator. */
static bool suits_somewhere(const Quest *quest, Term *character)
{
    enum { MOST_TRIED = 3 };
    Search *search = quest->search;
    const Task *task = quest->evidence->task;
    Term *wanted = task_shaped(search, task, task->goal->wanted), *variable = quest->slot->variable;
    int tried = 0;
    EACH(positive, quest->evidence->positives) {
        Term *sequence = map_get(*positive, variable);
        Wide last = (Wide)sequence->count - 1 - quest->slot->is_string;
        if (last < 0 || tried++ >= MOST_TRIED)
            continue;
        Point *point = point_copy(search, *positive);
        map_put(point, variable,
                term_store(search->terms, sequence, term_integer(search->terms, last), character));
        if (search_holds(search, wanted, point))
            return true;
    }
    return false;
}

/* A draw from the printable characters that the spec allows. */
static Producer from_alphabet(const Quest *quest)
{
    Terms *terms = quest->search->terms;
    Text alphabet = {.arena = quest->search->arena};
    Term *gives = term_bool(terms, false);
    for (int low = ' ', end; low <= '~'; low = end + 1) {
        for (end = low; end <= '~' && suits_somewhere(quest, term_integer(terms, end)); end++)
            text_format(&alphabet, "%c", end);
        if (end > low)
            gives = term_or(terms, gives,
                            term_between(terms, term_integer(terms, low), quest->subject,
                                         term_integer(terms, end - 1)));
    }
    Expression *pick = expression_draw(terms, EXPRESSION_PICK, quest->type, (Expressions){0});
    pick->name = text_string(&alphabet);
    pick->cost += (unsigned)alphabet.size;
    return gives->op == TERM_OR ? producer_of(quest, pick, gives) : (Producer){0};
}

static Producer part_producer(const Quest *quest);

static Producer record_producer(const Quest *quest)
{
    Terms *terms = quest->search->terms;
    Constructor *constructor = quest->type->constructors.items[0];
    Expressions fields = {0};
    Term *gives = term_bool(terms, true);
    EACH(field, constructor->fields) {
        Quest inner =
            quest_for_part(quest, term_field(terms, *field, quest->subject), (*field)->type);
        Producer producer = part_producer(&inner);
        if (!producer.expression)
            return producer;
        PUSH(quest->search->arena, fields, producer.expression);
        gives = term_and(terms, gives, producer.gives);
    }
    return producer_of(quest, expression_construct(terms, constructor, fields), gives);
}

static Producer part_producer(const Quest *quest)
{
    Producer best = best_producer(quest);
    return type_is_record(quest->type) ? quest_better(quest, best, record_producer(quest)) : best;
}

static Producer element_producer(const Quest *quest, Term *sequence)
{
    Producer plain = part_producer(quest), best = plain;
    if (!plain.expression || quest->type->kind != TYPE_INTEGER ||
        (plain.expression->kind != EXPRESSION_RANGE && plain.expression->kind != EXPRESSION_ANY) ||
        quest->evidence->task->goal->takes_any_element)
        return plain;
    for (size_t end = 0; end < 2; end++)
        best = quest_better(quest, best, after_previous(quest, sequence, plain, end));
    bool is_text = quest->type->max <= UINT8_MAX && sequence == quest->slot->variable;
    return is_text ? quest_better(quest, best, from_alphabet(quest)) : best;
}

/* Any character but 0. A signed one is made by converting an unsigned one. */
static Producer any_character(const Quest *quest)
{
    Terms *terms = quest->search->terms;
    Type *plain = type_integer(terms, "int", INT32_MIN, INT32_MAX);
    Expression *draw = expression_draw(terms, EXPRESSION_RANGE, plain,
                                       EXPRESSIONS(expression_constant(terms, plain, 1),
                                                   expression_constant(terms, plain, UINT8_MAX)));
    return (Producer){
        draw, .gives = term_not(terms, term_equal(terms, quest->subject, term_integer(terms, 0)))};
}

Producer sequence_producer(const Quest *quest)
{
    Search *search = quest->search;
    Terms *terms = search->terms;
    Producer constant = constant_sequence(quest);
    if (constant.expression)
        return constant;
    bool is_string = !quest->frame && quest->slot->is_string;
    Term *count =
        quest->frame ? term_length(terms, quest->subject) : slot_length(terms, quest->slot);
    Producer length = known_length(quest, count);
    if (!length.expression)
        return length;

    Definition *counter = NEW(search->arena, Definition);
    counter->name = "i";
    Frame frame = {quest->frame, term_variable(terms, "i", length.expression->type), count};
    Expression *index = expression_local(terms, counter, frame.index);
    Quest inner = quest_for_part(quest, term_element(terms, quest->subject, frame.index),
                                 quest->type->element);
    inner.frame = &frame;
    inner.names = VECTOR_COPY(search->arena, quest->names);
    PUSH(search->arena, inner.names, index);
    Producer element = element_producer(&inner, quest->subject);
    if (!element.expression)
        return element;

    Term *zero = term_integer(terms, 0);
    if (is_string && element.expression->kind == EXPRESSION_ANY && inner.type->max <= UINT8_MAX)
        element = any_character(&inner);
    Term *gives =
        term_and(terms, length.gives, term_forall(terms, zero, count, frame.index, element.gives));
    if (is_string)
        gives = term_all(
            terms, TERM_LIST(gives, term_at_most(terms, zero, count),
                             term_equal(terms, term_element(terms, quest->subject, count), zero)));
    return producer_of(
        quest,
        expression_sequence(terms, is_string ? EXPRESSION_STRING : EXPRESSION_SEQUENCE, quest->type,
                            length.expression, index, element.expression),
        gives);
}
