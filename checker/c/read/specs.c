#include "c/read/specs.h"

#include "c/read/callbacks.h"
#include "c/read/scope.h"

void specs_add_fault(Unit *unit, Place comment, Remark fault)
{
    Spec *spec = NEW(unit->arena, Spec);
    *spec = (Spec){.name = "",
                   .place = fault.place,
                   .comment = comment,
                   .state = SPEC_INVALID,
                   .fault = fault};
    PUSH(unit->arena, unit->specs, spec);
}

static const char *snippet_string(Arena *arena, Snippet snippet)
{
    return string_slice(arena, snippet.bytes, snippet.place.end - snippet.place.start);
}

static Spec *new_spec(Parse *parse, const WrittenSpec *written, CXCursor function)
{
    Arena *arena = parse->unit->arena;
    CXSourceRange name = clang_Cursor_getSpellingNameRange(function, 0, 0);
    Spec *spec = NEW(arena, Spec);
    *spec = (Spec){.name = cursor_name(parse->unit->arena, function),
                   .place = parse_place(parse, clang_getRangeStart(name), clang_getRangeEnd(name)),
                   .comment = written->place,
                   .is_trusted = written->is_trusted || function.kind == CXCursor_TypedefDecl,
                   .fault = written->fault};
    EACH(component, written->components)
        PUSH(arena, spec->components, snippet_string(arena, *component));
    return spec;
}

/* A spec's clauses and parameter names, free of layout. */
static const char *wording(Parse *parse, Attachment attachment)
{
    const WrittenSpec *spec = attachment.written;
    Arena *arena = parse->unit->arena;
    Text text = {.arena = arena};
    text_format(&text, "%d %d;", spec->is_trusted, spec->ignores_result);
    for (int i = 0; i < clang_Cursor_getNumArguments(attachment.declaration); i++) {
        CXCursor parameter = clang_Cursor_getArgument(attachment.declaration, (unsigned)i);
        text_format(&text, "%s;", cursor_name(parse->unit->arena, parameter));
    }
    EACH(clause, spec->clauses)
        text_format(&text, "%d %g %u %s;", (int)clause->kind, clause->share, clause->group,
                    clause->text);
    EACH(field, spec->ignored)
        text_format(&text, "%s.%s;", snippet_string(arena, field->type),
                    snippet_string(arena, field->name));
    EACH(component, spec->components)
        text_format(&text, "%s;", snippet_string(arena, *component));
    return text_string(&text);
}

/* The first attachment to the same function. */
static const Attachment *first_of_function(const Survey *survey, const Attachment *attachment)
{
    CXCursor function = clang_getCanonicalCursor(attachment->declaration);
    const Attachment *first = survey->attachments.items;
    while (!clang_equalCursors(clang_getCanonicalCursor(first->declaration), function))
        first++;
    return first;
}

/* A function has one spec, which its other declarations may repeat. */
static bool repeats_spec(Parse *parse, const Attachment *first, const Attachment *again, Spec *spec)
{
    if (spec->fault.message)
        return false;
    if (string_equal(wording(parse, *first), wording(parse, *again)))
        return true;
    Place place = first->written->place;
    spec->fault = (Remark){again->written->place,
                           string_format(parse->unit->arena,
                                         "%s already has a different spec, at %s:%u; keep one",
                                         spec->name, place.file, place.line)};
    return false;
}

static void add_spec(Syntax *syntax, const Survey *survey, size_t index)
{
    Parse *parse = syntax->parse;
    Unit *unit = syntax->unit;
    const Attachment *attachment = &survey->attachments.items[index];
    CXCursor definition = clang_getCursorDefinition(attachment->declaration);
    bool is_defined = definition.kind == CXCursor_FunctionDecl;
    SpecSyntax result = {.function = is_defined ? definition : attachment->declaration,
                         .scope = survey->scopes[index]};
    Spec *spec = result.spec = new_spec(parse, attachment->written, result.function);

    const Attachment *first = first_of_function(survey, attachment);
    if (first != attachment && repeats_spec(parse, first, attachment, spec))
        return;
    if (!spec->fault.message)
        spec->fault = scope_read(parse, attachment->written, &result);
    if (spec->fault.message)
        spec->state = SPEC_INVALID;
    else
        PUSH(unit->arena, syntax->specs, result);
    if (is_defined || spec->fault.message)
        PUSH(unit->arena, unit->specs, spec);
    else
        PUSH(unit->arena, unit->declared, spec);
}

/* A function that is passed for a typedef with a spec gets that spec, beside any of its own. */
static void add_inherited(Syntax *syntax, const Attachment *attachment, SpecSyntax inherited,
                          CXCursor use)
{
    Unit *unit = syntax->unit;
    CXCursor function = clang_getCursorDefinition(clang_getCursorReferenced(use));
    const char *type_name = inherited.spec->name;
    if (clang_Cursor_isNull(function)) {
        PUSH(unit->arena, unit->warnings,
             (Remark){syntax_place(syntax, use),
                      string_format(unit->arena,
                                    "`%s` is not checked against the spec of `%s`, because this "
                                    "file does not define it",
                                    cursor_name(unit->arena, use), type_name)});
        return;
    }
    EACH(known, syntax->specs) {
        bool is_same = clang_equalCursors(known->function, function);
        if (is_same && clang_equalCursors(known->scope, inherited.scope))
            return;
        inherited.is_second |= is_same;
    }
    inherited.function = function;
    inherited.is_inherited = true;
    inherited.spec = new_spec(syntax->parse, attachment->written, function);
    if (inherited.is_second)
        inherited.spec->name =
            string_format(unit->arena, "%s as %s", inherited.spec->name, type_name);
    PUSH(unit->arena, syntax->specs, inherited);
    PUSH(unit->arena, unit->specs, inherited.spec);
}

static void pass_spec_on(Syntax *syntax, const Attachment *attachment)
{
    if (attachment->declaration.kind != CXCursor_TypedefDecl || attachment->written->is_trusted)
        return;
    for (size_t i = 0; i < syntax->specs.count; i++) {
        if (!clang_equalCursors(syntax->specs.items[i].function, attachment->declaration))
            continue;
        Cursors uses = functions_passed_as(syntax->unit->arena, attachment->declaration);
        EACH(use, uses)
            add_inherited(syntax, attachment, syntax->specs.items[i], *use);
    }
}

/* Headers come before the file itself, and keep the order in which they were read. */
static bool comes_before(const Unit *unit, Place a, Place b)
{
    if (a.file == b.file)
        return a.start < b.start;
    return b.file == unit->request.path;
}

static void sort_specs(Unit *unit)
{
    Spec **specs = unit->specs.items;
    for (size_t i = 1; i < unit->specs.count; i++)
        for (size_t j = i; j > 0 && comes_before(unit, specs[j]->place, specs[j - 1]->place); j--) {
            Spec *moved = specs[j];
            specs[j] = specs[j - 1];
            specs[j - 1] = moved;
        }
}

void specs_collect(Syntax *syntax, const Survey *survey)
{
    Unit *unit = syntax->unit;
    for (size_t i = 0; i < survey->attachments.count; i++)
        add_spec(syntax, survey, i);
    EACH(attachment, survey->attachments)
        pass_spec_on(syntax, attachment);
    EACH(stray, survey->strays)
        specs_add_fault(unit, (*stray)->place,
                        (Remark){(*stray)->place,
                                 "this spec stands above no function; put it directly above a "
                                 "function's definition or declaration"});
    EACH(skipped, survey->skipped)
        PUSH(unit->arena, unit->warnings,
             (Remark){(*skipped)->place, "this spec is not checked: it is in a branch of `#if` "
                                         "that these compiler flags leave out"});
    sort_specs(unit);
}
