// A host for UIs alone: editor_host LIBRARY PLUGIN_URI.
//
// It reads commands of the form `verb editor a b`, and answers each with a line that starts with
// `=`. Its other lines tell what the editors do.

#include <X11/Xlib.h>
#include <dirent.h>
#include <lv2/atom/atom.h>
#include <lv2/options/options.h>
#include <lv2/ui/ui.h>
#include <malloc.h>
#include <poll.h>
#include <time.h>

#include "../../src/host.h"

typedef struct {
    void* library;
    const LV2UI_Descriptor* ui;
    LV2UI_Handle handle;
    Window parent;
    int is_idling;
} Editor;

static Editor editors[2];
static Display* display;

static int number(void* editor) { return (int)((Editor*)editor - editors); }

static void write_port(void* editor, uint32_t port, uint32_t size, uint32_t format, const void* data) {
    if (format == 0 && size == sizeof(float)) printf("write %d %u %g\n", number(editor), port, *(const float*)data);
}

static void touch(void* editor, uint32_t port, bool grabbed) {
    printf("touch %d %u %d\n", number(editor), port, grabbed);
}

static int resize(void* handle, int width, int height) {
    Editor* editor = handle;
    printf("size %d %d %d\n", number(editor), width, height);
    if (editor->parent) XResizeWindow(display, editor->parent, width, height);
    return 0;
}

static LV2_Options_Option scale_option(const float* scale) {
    LV2_URID key = *scale ? urid(LV2_UI__scaleFactor) : 0;
    return (LV2_Options_Option){LV2_OPTIONS_INSTANCE, 0, key, sizeof *scale, urid(LV2_ATOM__Float), scale};
}

// Returns the widget, or -1.
static long open_editor(Editor* editor, char** argv, int is_embedded, int offers_idle, float scale) {
    if (is_embedded) {
        editor->parent = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 500 * number(editor), 99, 99, 0, 0, 0);
        XMapWindow(display, editor->parent);
        XSync(display, False);
    }
    LV2UI_Touch touches = {editor, touch};
    LV2UI_Resize resizes = {editor, resize};
    LV2_Options_Option options[2] = {scale_option(&scale)};
    const LV2_Feature* features[] = {
        &map_feature,
        &log_feature,
        &(LV2_Feature){LV2_UI__touch, &touches},
        &(LV2_Feature){LV2_UI__resize, &resizes},
        &(LV2_Feature){LV2_OPTIONS__options, options},
        &(LV2_Feature){LV2_UI__parent, (void*)editor->parent},
        offers_idle ? &(LV2_Feature){LV2_UI__idleInterface, NULL} : NULL,
        NULL,
    };
    editor->library = open_library(argv[1]);
    editor->ui = first_descriptor(editor->library, "lv2ui_descriptor");
    LV2UI_Widget widget = NULL;
    editor->handle = editor->ui->instantiate(editor->ui, argv[2], "/", write_port, editor, &widget, features);
    editor->is_idling = editor->handle && is_embedded;
    return editor->handle ? (long)widget : -1;
}

static void destroy_parent(Editor* editor) {
    if (editor->parent) XDestroyWindow(display, editor->parent);
    editor->parent = 0;
    if (display) XSync(display, False);
}

static long count_files(const char* path) {
    DIR* folder = opendir(path);
    long count = 0;
    while (readdir(folder)) count++;
    closedir(folder);
    return count;
}

static long count_children(Window window) {
    Window root, parent, *children;
    unsigned count = 0;
    XQueryTree(display, window, &root, &parent, &children, &count);
    XFree(children);
    return count;
}

static void report_windows(void) { printf("= %ld\n", count_children(editors[0].parent)); }

// Makes an OpenGL context current at the first call. Returns whether it is current and usable.
static long has_gl_context(void) {
#define EGL(name, ...) ((void* (*)(__VA_ARGS__))dlsym(library, "egl" #name))
    static void *library, *context;
    if (!library) {
        library = dlopen("libEGL.so.1", RTLD_NOW);
        void* egl = EGL(GetDisplay, void*)(display);
        EGL(Initialize, void*, void*, void*)(egl, NULL, NULL);
        context = EGL(CreateContext, void*, void*, void*, void*)(egl, NULL, NULL, NULL);
        EGL(MakeCurrent, void*, void*, void*, void*)(egl, NULL, NULL, context);
    }
    const char* (*get_string)(unsigned) = EGL(GetProcAddress, void*)("glGetString");
    const unsigned version = 0x1F02;
    return context && EGL(GetCurrentContext, void)() == context && get_string(version);
}

static long obey(const char* verb, Editor* editor, float a, float b, char** argv) {
#define ON(name) if (!strcmp(verb, name))
#define INTERFACE(type, uri) ((const type*)editor->ui->extension_data(uri))
    ON("embed") return open_editor(editor, argv, 1, 1, a);
    ON("open") return open_editor(editor, argv, 0, a, 0);
    ON("threads") return count_files("/proc/self/task");
    ON("descriptors") return count_files("/proc/self/fd");
    ON("windows") return count_children(editor->parent ? editor->parent : DefaultRootWindow(display));
    ON("heap") return mallinfo2().uordblks + mallinfo2().hblkhd;
    ON("context") return has_gl_context();
    // The answer comes from the first exit handler to run.
    ON("exit") atexit(report_windows), exit(0);
    ON("microseconds") return clock() * (1e6 / CLOCKS_PER_SEC);
    ON("resize") return INTERFACE(LV2UI_Resize, LV2_UI__resize)->ui_resize(editor->handle, a, b);
    ON("scale") {
        LV2_Options_Option options[2] = {scale_option(&a)};
        return INTERFACE(LV2_Options_Interface, LV2_OPTIONS__interface)->set(editor->handle, options);
    }
    ON("show") return editor->is_idling = 1, INTERFACE(LV2UI_Show_Interface, LV2_UI__showInterface)->show(editor->handle);
    ON("hide") return editor->is_idling = 0, INTERFACE(LV2UI_Show_Interface, LV2_UI__showInterface)->hide(editor->handle);
    ON("set") return editor->ui->port_event(editor->handle, a, sizeof b, 0, &b), 0;
    ON("destroy") return destroy_parent(editor), 0;
    ON("cleanup") return editor->is_idling = 0, editor->ui->cleanup(editor->handle), dlclose(editor->library);
    ON("delete") {
        // What a window manager sends when the user closes a window. A float cannot hold its ID.
        XEvent event = {.xclient = {.type = ClientMessage, .window = (Window)a << 16 | (Window)b, .format = 32}};
        event.xclient.message_type = XInternAtom(display, "WM_PROTOCOLS", False);
        event.xclient.data.l[0] = XInternAtom(display, "WM_DELETE_WINDOW", False);
        return !XSendEvent(display, event.xclient.window, False, 0, &event);
    }
    abort();
}

int main(int argc, char** argv) {
    setvbuf(stdin, NULL, _IONBF, 0);
    setvbuf(stdout, NULL, _IOLBF, 0);
    XInitThreads();
    display = XOpenDisplay(NULL);
    for (;;) {
        if (poll(&(struct pollfd){0, POLLIN}, 1, 30)) {
            char line[128], verb[128];
            int index = 0;
            float a = 0, b = 0;
            if (!fgets(line, sizeof line, stdin)) return 0;
            sscanf(line, "%s %d %f %f", verb, &index, &a, &b);
            long answer = obey(verb, &editors[index], a, b, argv);
            if (display) XSync(display, False);
            printf("= %ld\n", answer);
        }
        for (Editor* editor = editors; editor < editors + 2; editor++) {
            if (editor->is_idling && INTERFACE(LV2UI_Idle_Interface, LV2_UI__idleInterface)->idle(editor->handle)) {
                editor->is_idling = 0;
                printf("closed %d\n", number(editor));
            }
        }
        if (display) XFlush(display);
    }
}
