#include "cli/depfile.h"

#include <string.h>

#include "cli/program.h"

static void add_escaped(Text *out, const char *path)
{
    for (; *path; path++) {
        if (strchr(" \t#:", *path))
            text_add(out, "\\");
        else if (*path == '$')
            text_add(out, "$");
        text_add_bytes(out, path, 1);
    }
}

/* A rule has no way to name a path with a line end in it. */
static void add_file(Text *out, Table *listed, const File *file)
{
    if (file->error || strpbrk(file->path, "\r\n") || !table_add(listed, file->path))
        return;
    text_add(out, " \\\n  ");
    add_escaped(out, file->path);
}

void write_depfile(Text *out, Run *run)
{
    const char *const *given = run->options->given;
    Table listed = table_new(run->arena);
    add_escaped(out, given[OPTION_DEPFILE_TARGET]);
    text_add(out, ":");
    bool has_asked = false;
    EACH(job, run->jobs) {
        has_asked |= (*job)->outcome.inquiries.count > 0;
        EACH(file, (*job)->reach.files)
            add_file(out, &listed, *file);
        EACH(file, (*job)->response_files)
            add_file(out, &listed, *file);
        EACH(input, (*job)->outcome.inputs)
            add_file(out, &listed, files_find(&run->files, input->path));
    }
    /* Any companion may come to define or change a name that was asked for. */
    FileList others = has_asked ? program_survey(run)->files : (FileList){0};
    EACH(file, others)
        add_file(out, &listed, *file);
    if (given[OPTION_BASELINE])
        add_file(out, &listed, files_get(&run->files, given[OPTION_BASELINE]));
    text_add(out, "\n");
}
