#include "engine/describe.h"

#include <string.h>

#include "core/notation.h"
#include "engine/meaning.h"
#include "system/path.h"

/* An explanation is to fit on a screen. */
enum { LONGEST_EXPLANATION = 400, MOST_LEMMAS_SHOWN = 10 };

SpecName name_spec(Arena *arena, const Spec *spec)
{
    SpecName name = {spec->name, spec->comment, spec_meaning(arena, spec), spec->is_trusted};
    if (name.comment.file)
        name.comment.file = path_canonical(arena, name.comment.file);
    return name;
}

static const char *excerpt_at(Arena *arena, const Unit *unit, Place place)
{
    const SourceFile *source = place.line ? unit_input(unit, place.file) : NULL;
    if (!source || !place.column || place.start >= source->size || place.start < place.column - 1)
        return NULL;
    const char *line = source->bytes + place.start - (place.column - 1);
    size_t room = source->size - (size_t)(line - source->bytes);
    size_t size = 0;
    while (size < room && line[size] != '\n' && line[size] != '\r')
        size++;
    return string_slice(arena, line, size);
}

static const char *term_text(Arena *arena, Unit *unit, const Spec *spec, Term *term)
{
    const char *text = unit->language->print_term(unit, spec, term);
    return text ? text : term_notation(arena, term);
}

static void add_bindings(Arena *arena, Unit *unit, const Spec *spec, const Verdict *verdict,
                         Bindings bindings, NamedValues *example)
{
    EACH(binding, bindings) {
        Term *value =
            spec_instantiate(unit->terms, spec, binding->value, verdict->arguments, verdict->value);
        const char *text = unit->language->print_value(unit, spec, binding, value);
        PUSH(arena, *example,
             (NamedValue){binding->name, text ? text : term_notation(arena, value)});
    }
}

static const char *draw_text(Arena *arena, const Term *value)
{
    if (value->op != TERM_CONSTANT)
        return term_notation(arena, value);
    if (value->type->kind == TYPE_BOOL)
        return term_is_true(value) ? "true" : "false";
    return wide_decimal(arena, value->min);
}

static void add_evidence(Arena *arena, Unit *unit, const Spec *spec, const Verdict *verdict,
                         Result *result)
{
    result->clause = verdict->clause ? verdict->clause->text : NULL;
    add_bindings(arena, unit, spec, verdict, spec->arguments, &result->example);
    add_bindings(arena, unit, spec, verdict, spec->parts, &result->example);
    EACH(draw, verdict->draws)
        PUSH(arena, result->draws, (NamedValue){draw->source, draw_text(arena, draw->value)});
}

static const char *reason_text(Arena *arena, const Spec *spec, Remark reason)
{
    Place at = reason.place;
    if (!at.line || (at.start == spec->place.start && string_equal(at.file, spec->place.file)))
        return reason.message;
    return string_format(arena, "%s (%s:%u)", reason.message, path_name(at.file), at.line);
}

const char *status_message(Arena *arena, const Spec *spec, Status status, Remark reason)
{
    const char *name = spec->name;
    switch (status) {
    case STATUS_COMPLETE:
        return string_format(arena, "%s %s every value that its spec covers", name,
                             spec->is_trusted ? "is trusted to produce" : "can produce");
    case STATUS_INCOMPLETE:
        return string_format(arena, "%s never produces some values that its spec covers", name);
    case STATUS_UNSOUND:
        return string_format(arena, "%s can produce a value that its spec forbids", name);
    case STATUS_RARE:
        return string_format(arena, "%s produces some values less often than its spec asks", name);
    case STATUS_UNKNOWN:
        return string_format(arena, "the spec of %s is neither proved nor refuted: %s", name,
                             reason_text(arena, spec, reason));
    case STATUS_UNSUPPORTED:
        return string_format(arena, "cannot check %s: %s", *name ? name : "this file",
                             reason_text(arena, spec, reason));
    case STATUS_INVALID:
        break;
    }
    return reason.message;
}

static void add_notes(Arena *arena, Remarks *notes, Remarks more)
{
    EACH(note, more) {
        bool is_new = true;
        EACH(old, *notes)
            is_new &= !string_equal(old->message, note->message);
        if (is_new)
            PUSH(arena, *notes, *note);
    }
}

Result describe_spec(Arena *arena, Unit *unit, Checker *checker, Spec *spec)
{
    const Verdict *verdict = check_spec(checker, spec);
    Result result = {.name = spec->name,
                     .place = spec->place,
                     .status = verdict->status,
                     .message = status_message(arena, spec, verdict->status, verdict->reason),
                     .spec = name_spec(arena, spec)};
    if (verdict->status == STATUS_INVALID && verdict->reason.place.file)
        result.place = verdict->reason.place;
    if (!result.place.file)
        result.place.file = unit->request.path;
    result.excerpt = excerpt_at(arena, unit, result.place);
    if (verdict->status == STATUS_UNKNOWN || verdict->status == STATUS_UNSUPPORTED)
        result.cause = verdict->reason.place;
    add_notes(arena, &result.notes, verdict->notes);
    add_notes(arena, &result.notes, spec->notes);

    if (verdict->status == STATUS_INCOMPLETE || verdict->status == STATUS_UNSOUND)
        add_evidence(arena, unit, spec, verdict, &result);
    Term *missing = verdict->status == STATUS_INCOMPLETE ? abduce_missing(checker, spec) : NULL;
    if (missing) {
        result.missing = term_text(arena, unit, spec, missing);
        result.misses_more = !describes_whole_gap(checker, spec);
    }
    if (spec->is_trusted)
        PUSH(arena, result.assumed, result.spec);
    EACH(assumed, verdict->assumed)
        PUSH(arena, result.assumed, name_spec(arena, *assumed));
    return result;
}

/* The pure functions that the spec's clauses and its generator reach. */
static Functions functions_in_play(Arena *arena, const Spec *spec)
{
    Functions all = function_reachable(arena, spec->generator);
    const Clauses groups[] = {spec->requires, spec->covers, spec->only};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        EACH(clause, groups[i]) {
            Functions reached = term_reachable(arena, clause->holds);
            EACH(function, reached)
                PUSH(arena, all, *function);
        }
    }
    return all;
}

/* It goes without saying that a lemma about a call speaks of one that returns. */
static Term *without_return_guard(Terms *terms, Term *lemma)
{
    if (lemma->op != TERM_OR)
        return lemma;
    TermList kept = {0};
    for (size_t i = 0; i < lemma->count; i++) {
        Term *operand = lemma->operands[i];
        if (operand->op != TERM_NOT || operand->operands[0]->op != TERM_RETURNS)
            PUSH(terms_arena(terms), kept, operand);
    }
    return kept.count ? term_any(terms, kept) : lemma;
}

/* NULL unless it can be said in the source's language, in a few lines. */
static const char *short_text(Unit *unit, const Spec *spec, Term *term)
{
    const char *text = term ? unit->language->print_term(unit, spec, term) : NULL;
    return text && strlen(text) <= LONGEST_EXPLANATION ? text : NULL;
}

static const char *coverage_text(Arena *arena, Unit *unit, Checker *checker, Spec *spec,
                                 Status status)
{
    const char *text = short_text(unit, spec, explain_coverage(checker, spec));
    if (text || status != STATUS_COMPLETE)
        return text;
    EACH(clause, spec->covers)
        text = text ? string_format(arena, "(%s) || (%s)", text, clause->text) : clause->text;
    return text;
}

void explain_spec(Arena *arena, Unit *unit, Checker *checker, Spec *spec, Result *result)
{
    if (spec->state != SPEC_READY || result->status == STATUS_INVALID ||
        !function_has_body(spec->generator))
        return;
    result->coverage = coverage_text(arena, unit, checker, spec, result->status);
    result->lemmas = VECTOR_COPY(arena, explain_loops(checker, spec));
    Functions in_play = functions_in_play(arena, spec);
    Lemmas lemmas = solver_lemmas(checker_solver(checker, spec));
    EACH(lemma, lemmas) {
        if (lemma->function->loop || !functions_contain(in_play, lemma->function))
            continue;
        const char *text = short_text(unit, spec, without_return_guard(unit->terms, lemma->holds));
        if (text && !string_equal(text, "true") && result->lemmas.count < MOST_LEMMAS_SHOWN &&
            !strings_contain(result->lemmas, text))
            PUSH(arena, result->lemmas, text);
    }
}
