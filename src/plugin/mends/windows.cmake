# The mends of DPF on Windows, and of pugl, its window library. tests/windows tests them.

open_file(dgl/src/pugl-upstream/src/win.c)
# The window asks for OpenGL, which cairo does not use, and fails to open where there is none.
mend("impl->pfId = ChoosePixelFormat(impl->hdc, &impl->pfd);" "")
mend("if (!SetPixelFormat(impl->hdc, impl->pfId, &impl->pfd))" "if (false)")

# The window's class is registered for this module, but looked for and removed in any. So the VST3
# may run the CLAP's code, even once that is unloaded. The class also takes text in the system's
# code page, which is then read as UTF-16.
mend("static bool
puglRegisterWindowClass(const char* name)
{
  HMODULE module = NULL;" "static HMODULE module = NULL;
static const wchar_t puglClassName[] = L\"aiswalk\";
static bool
puglRegisterWindowClass(const char*)
{")
mend("WNDCLASSEX wc = PUGL_INIT_STRUCT;" "WNDCLASSEXW wc = PUGL_INIT_STRUCT;")
mend("GetClassInfoEx(module, name, &wc)" "GetClassInfoExW(module, puglClassName, &wc)")
mend("wc.lpszClassName = name;" "wc.lpszClassName = puglClassName;")
mend("RegisterClassEx(&wc)" "RegisterClassExW(&wc)")
mend("UnregisterClass(world->className, NULL);" "UnregisterClassW(puglClassName, module);")
mend("CreateWindowEx(winExFlags,
                               className,
                               title," "CreateWindowExW(winExFlags, puglClassName, puglClassName,")
mend("NULL,
                               NULL,
                               NULL))) {" "NULL, module, NULL))) {")
mend("DefWindowProc(" "DefWindowProcW(" TIMES 3)

# A character beyond U+FFFF comes in two messages, and each half is taken for a whole one.
mend("const uint32_t c1 = buf[0];" "const uint32_t c1 = buf[1];")
mend("    initCharEvent(&event, view, wParam, lParam);" "{
    static WPARAM high = 0;
    if (IS_HIGH_SURROGATE(wParam)) { high = wParam; return 0; }
    initCharEvent(&event, view, IS_LOW_SURROGATE(wParam) ? high | wParam << 16 : wParam, lParam); }")
# AltGr comes as Ctrl with Alt, so a German keyboard's backslash is taken for a shortcut.
mend("getModifiers(void)
{" "getModifiers(void)
{
  if (GetKeyState(VK_CONTROL) < 0 && GetKeyState(VK_MENU) < 0)
    return GetKeyState(VK_SHIFT) < 0 ? PUGL_MOD_SHIFT : 0u;")
# The menu key is unknown.
mend("case VK_PAUSE: " "case VK_APPS: return PUGL_KEY_MENU; case VK_PAUSE: ")
# A host whose frame is a dialog keeps Tab, Enter, the arrows and typed text. Alt+F4 is swallowed.
mend("  case WM_SYSKEYDOWN:" "  case WM_GETDLGCODE:
    return DLGC_WANTALLKEYS | DLGC_WANTCHARS;
  case WM_SYSKEYDOWN:
    if (wParam == VK_F4) return DefWindowProcW(view->impl->hwnd, message, wParam, lParam);")
# Opening the window takes the keys from the host, its space bar among them. A click is soon enough.
mend("ShowWindow(impl->hwnd, SW_SHOWNORMAL);
  SetFocus(impl->hwnd);" "ShowWindow(impl->hwnd, SW_SHOWNORMAL);
  if (!view->parent) SetFocus(impl->hwnd);")

# Copied text has no end, and what was on the clipboard stays there in its other formats.
mend("str, (int)len, wstr, wlen);" "str, -1, wstr, wlen);")
mend("SetClipboardData(CF_UNICODETEXT, mem);" "EmptyClipboard(); SetClipboardData(CF_UNICODETEXT, mem);")

# The scale is the screen's, even where the host has Windows enlarge the window.
mend("puglWinGetViewScaleFactor(HWND hwnd)
{" "puglWinGetViewScaleFactor(HWND hwnd)
{
  const auto getDpi = (UINT(WINAPI*)(HWND))GetProcAddress(GetModuleHandleW(L\"user32\"), \"GetDpiForWindow\");
  if (const UINT dpi = getDpi && hwnd ? getDpi(hwnd) : 0) return dpi / 96.0;")
# A window cannot learn how much room the screen has. See plugin/first_size.hpp.
mend("void*
puglGetNativeWorld(" "extern \"C\" void ais_pugl_get_work_area(uint32_t* width, uint32_t* height)
{
  RECT area = {0, 0, INT16_MAX, INT16_MAX};
  SystemParametersInfoW(SPI_GETWORKAREA, 0, &area, 0);
  *width = area.right - area.left;
  *height = area.bottom - area.top;
}

void*
puglGetNativeWorld(")
close_source()

open_file(dgl/src/pugl-upstream/src/win_cairo.c)
# Each frame leaks its context and its surface.
mend("cairo_surface_destroy(surface->surface);"
     "cairo_destroy(surface->cr); surface->cr = NULL; cairo_surface_destroy(surface->surface);")
close_source()

open_file(distrho/src/DistrhoUtils.cpp)
# DllMain is exported.
mend("DISTRHO_PLUGIN_EXPORT
BOOL WINAPI DllMain" "extern \"C\" BOOL WINAPI DllMain")
close_source()

open_file(distrho/src/DistrhoUIInternal.hpp)
# A VST3 host that passes the keys on itself is told that no character was used, so it acts on it too.
mend("const bool ret = ui->onKeyboard(ev);" "bool ret = ui->onKeyboard(ev);")
# Nor does such a character come as text.
mend("ui->onCharacterInput(cev);" "const uint c = cev.character &= 0xFFFF;
            const int n_more = (c >= 0x80) + (c >= 0x800);
            cev.string[0] = (n_more == 2 ? 0xE0 : n_more == 1 ? 0xC0 : 0) | c >> 6 * n_more;
            for (int i = 1; i <= n_more; ++i) cev.string[i] = 0x80 | (c >> 6 * (n_more - i) & 0x3F);
            ret |= ui->onCharacterInput(cev);")
close_source()

open_file(distrho/src/DistrhoUIVST3.cpp)
# And only ASCII is let in.
mend("DISTRHO_SAFE_ASSERT_INT_RETURN(keychar >= 0 && keychar < 0x7f, keychar, V3_FALSE);" "" TIMES 2)
# Before the window opens, its size is given as if there were no scaling.
mend("#include \"travesty/view.h\"" "#include \"travesty/view.h\"\n#include \"plugin/first_size.hpp\"")
mend("rect->left = rect->top = 0;
       #ifdef DISTRHO_OS_MAC" "*rect = {0, 0, (int32_t)ais_first_size(scaleFactor).width, (int32_t)ais_first_size(scaleFactor).height};
       #ifdef DISTRHO_OS_MAC")
close_source()

open_source(CLAP)
# Likewise.
mend("#include \"clap/entry.h\"" "#include \"clap/entry.h\"\n#include \"plugin/first_size.hpp\"")
mend("*height = DISTRHO_UI_DEFAULT_HEIGHT;
        if (d_isZero(scaleFactor))
            scaleFactor = 1.0;" "if (d_isZero(scaleFactor)) scaleFactor = 1.0;
        *width = ais_first_size(scaleFactor).width;
        *height = ais_first_size(scaleFactor).height;")
# A host that gave no scale never hears of the size that the screen's scale has given the window.
mend("fHostGui->resize_hints_changed(fHost);" "fHostGui->resize_hints_changed(fHost);
            if (d_isZero(fScaleFactor)) fHostGui->request_resize(fHost, fUI->getWidth(), fUI->getHeight());" TIMES 2)
close_source()

open_source(VST3)
# Windows hosts read the first half of an id as numbers with the low byte first. It is stored as it
# is elsewhere, so a song or a .vstpreset from another system would not find the plugin.
mend("dpf_tuid_class = { dpf_id_entry, dpf_id_clas, 0, 0 };"
     "dpf_tuid_class = { __builtin_bswap32(dpf_id_entry), (dpf_id_clas & 0xFF00FF00) >> 8 | (dpf_id_clas & 0x00FF00FF) << 8, 0, 0 };")
close_source()
