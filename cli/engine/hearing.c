#include "engine/hearing.h"

#include "engine/describe.h"

enum { MOST_DRAWS_SHOWN = 12 };

void hearing_restate(Hearing *hearing, Status status, Remark reason)
{
    Result *result = hearing->result;
    reason.place = harness_place(hearing->unit, reason.place);
    *result = (Result){.name = result->name,
                       .place = result->place,
                       .excerpt = result->excerpt,
                       .status = status,
                       .message = status_message(hearing->arena, hearing->spec, status, reason),
                       .cause = reason.place,
                       .odds = result->odds,
                       .spec = result->spec};
}

NamedValues hearing_example(const Hearing *hearing, Data data)
{
    const Subject *subject = study_subject(hearing->study);
    NamedValues example = {0};
    for (size_t i = 0; i < data.count; i++) {
        const Slot *slot = &subject->slots.items[i];
        if (data.items[i] && data.items[i]->kind != DATUM_OPEN)
            PUSH(hearing->arena, example,
                 (NamedValue){slot->name,
                              datum_literal(hearing->arena, data.items[i], slot->is_object)});
    }
    return example;
}

const char *example_text(Arena *arena, NamedValues example)
{
    Strings parts = {0};
    EACH(part, example)
        PUSH(arena, parts, string_format(arena, "%s = %s", part->name, part->value));
    return string_join(arena, parts, ", ");
}

static NamedValues draws_of(Arena *arena, Choices choices)
{
    NamedValues draws = {0};
    EACH(choice, choices)
        PUSH(arena, draws,
             (NamedValue){choice->request.source, !choice->request.is_bool
                                                      ? wide_decimal(arena, choice->value)
                                                  : choice->value ? "true"
                                                                  : "false"});
    return draws;
}

void hearing_adopt(Hearing *hearing, const Ruling *ruling)
{
    Result *result = hearing->result;
    Remark fault = ruling->witness.fault;
    hearing_restate(hearing, ruling->status, (Remark){0});
    if (ruling->status == STATUS_COMPLETE)
        return;
    result->example = hearing_example(hearing, ruling->witness.data);
    result->draws = draws_of(hearing->arena, ruling->witness.draws);
    result->clause = ruling->clause ? ruling->clause->text : NULL;
    if (ruling->status == STATUS_INCOMPLETE)
        result->clause_place = ruling->clause->place;
    if (ruling->reason.message)
        PUSH(hearing->arena, result->notes,
             (Remark){hearing->spec->place,
                      string_format(hearing->arena, "no seed gives it, since it would need %s",
                                    ruling->reason.message)});
    if (!fault.message)
        return;
    result->message = string_format(
        hearing->arena,
        "%s can meet undefined behaviour, and may then produce a value that its spec forbids",
        result->name);
    PUSH(hearing->arena, result->notes,
         (Remark){harness_place(hearing->unit, fault.place),
                  string_format(hearing->arena, "this is %s", fault.message)});
}

static void warn_of_fault(Hearing *hearing, const Witness *run)
{
    Arena *arena = hearing->unit->arena;
    Text text = {.arena = arena};
    text_format(&text, "%s can meet undefined behaviour here: %s", hearing->spec->name,
                run->fault.message);
    NamedValues arguments = hearing_example(hearing, run->data),
                draws = draws_of(arena, run->draws);
    if (arguments.count)
        text_format(&text, ", at %s", example_text(arena, arguments));
    for (size_t i = 0; i < draws.count && i < MOST_DRAWS_SHOWN; i++)
        text_format(&text, "%s%s", i ? ", " : ", after the draws ", draws.items[i].value);
    if (draws.count > MOST_DRAWS_SHOWN)
        text_format(&text, " and %zu more", draws.count - MOST_DRAWS_SHOWN);
    Place place = run->fault.place.file ? harness_place(hearing->unit, run->fault.place)
                                        : hearing->spec->place;
    PUSH(arena, hearing->unit->warnings, (Remark){place, text_string(&text)});
}

static void assume(Hearing *hearing, const Spec *spec)
{
    EACH(known, hearing->result->assumed)
        if (string_equal(known->name, spec->name))
            return;
    PUSH(hearing->arena, hearing->result->assumed, name_spec(hearing->arena, spec));
}

void hearing_note(Hearing *hearing, const Ruling *ruling)
{
    if (ruling->undefined.fault.message)
        warn_of_fault(hearing, &ruling->undefined);
    EACH(subject, ruling->assumed)
        assume(hearing, harness_spec(hearing->unit, *subject));
    EACH(source, ruling->sources) {
        Place place = harness_place(hearing->unit, (*source)->place);
        if (hearing->result->status != STATUS_INCOMPLETE)
            assume(hearing,
                   &(Spec){(*source)->name, place, place, SPEC_UNSUPPORTED, .is_trusted = true});
    }
}

void hearing_doubt(Hearing *hearing, const Ruling *ruling)
{
    Arena *arena = hearing->arena;
    const char *example = example_text(arena, hearing_example(hearing, ruling->witness.data));
    const char *reason = string_format(arena, "the run that would give %s rests on %s",
                                       *example ? example : "the value", ruling->reason.message);
    hearing_restate(hearing, STATUS_UNKNOWN, (Remark){ruling->reason.place, reason});
}
