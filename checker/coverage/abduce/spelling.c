#include "coverage/abduce/spelling.h"

enum { SHORTEST_RUN = 4 };

static void add_test(Terms *terms, TermList *tests, Term *test)
{
    if (!term_is_true(test))
        PUSH(terms_arena(terms), *tests, test);
}

static void spell_run(Terms *terms, Term *sequence, Term *low, Term *high, Term *value,
                      TermList *tests)
{
    Term *at = term_index(terms);
    TermList each = {0};
    spell_out(terms, term_element(terms, sequence, at), value, &each);
    EACH(test, each)
        add_test(terms, tests, term_forall(terms, low, high, at, *test));
}

static void spell_sequence(Terms *terms, Term *subject, const Term *value, TermList *tests)
{
    add_test(
        terms, tests,
        term_equal(terms, term_length(terms, subject), term_integer(terms, (Wide)value->count)));
    for (size_t start = 0, end; start < value->count; start = end) {
        Term *element = value->operands[start], *low = term_integer(terms, (Wide)start);
        for (end = start + 1; end < value->count && value->operands[end] == element;)
            end++;
        if (end - start >= SHORTEST_RUN) {
            spell_run(terms, subject, low, term_integer(terms, (Wide)end), element, tests);
        } else {
            spell_out(terms, term_element(terms, subject, low), element, tests);
            end = start + 1;
        }
    }
}

void spell_out(Terms *terms, Term *subject, Term *value, TermList *tests)
{
    if (value->op == TERM_SEQUENCE) {
        spell_sequence(terms, subject, value, tests);
    } else if (value->op == TERM_CONSTRUCT) {
        add_test(terms, tests, term_is(terms, value->constructor, subject));
        for (size_t i = 0; i < value->count; i++)
            spell_out(terms, term_field(terms, value->constructor->fields.items[i], subject),
                      value->operands[i], tests);
    } else {
        add_test(terms, tests, term_equal(terms, subject, value));
    }
}
