/* A German locale for the whole process: a decimal comma, and translated system messages. */
#ifndef SUPPORT_GERMAN_H
#define SUPPORT_GERMAN_H

/* A setup and a teardown for cmocka, to be used once in a program. `state` is not used. */
int german_enter(void **state);
int german_leave(void **state);

#endif
