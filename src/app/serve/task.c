#include "app/serve/task.h"

#include <string.h>

struct input *task_input(struct http_task *task, const char *part)
{
    static const char *const parts[INPUT_COUNT] = {
        [INPUT_ORDER] = "order", [INPUT_STOCK] = "stock-file", [INPUT_PLAN] = "plan"};
    for (int i = 0; i < INPUT_COUNT; i++) {
        if (strcmp(parts[i], part) == 0) {
            return &task->inputs[i];
        }
    }
    return NULL;
}

bool task_is_whole(const struct http_task *task)
{
    bool failed = task->query.failed;
    for (int i = 0; i < INPUT_COUNT; i++) {
        failed = failed || task->inputs[i].name.failed || task->inputs[i].content.failed;
    }
    return !failed;
}

void task_clear(struct http_task *task)
{
    document_clear(&task->query);
    for (int i = 0; i < INPUT_COUNT; i++) {
        document_clear(&task->inputs[i].name);
        document_clear(&task->inputs[i].content);
    }
}
