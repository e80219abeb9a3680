/* What a file's name says about its part in a build. */
#ifndef GAMUT_CLI_LANGUAGE_H
#define GAMUT_CLI_LANGUAGE_H

typedef enum Role {
    ROLE_NONE,
    ROLE_C,
    ROLE_HEADER,
    ROLE_OCAML,
    ROLE_OTHER_LANGUAGE, /* C++ or Objective-C: a spec there is reported, though not checked */
} Role;

Role file_role(const char *path);

#endif
