; Adds $INSTDIR to the system's PATH, or takes it out. PATH may be longer than a string of NSIS's,
; so it is kept in memory of its own, with a semicolon at either end.
;
;   $0  the registry key    $2  the memory    $4  where ";$INSTDIR;" is in it, or 0
;   $1  the value's type    $3  scratch       $5  0, or the error that reading or writing gave

!define ENVIRONMENT "SYSTEM\CurrentControlSet\Control\Session Manager\Environment"

!macro ReadPath
  StrCpy $2 0
  StrCpy $4 0
  System::Call 'advapi32::RegOpenKeyExW(p -2147483646, w "${ENVIRONMENT}", i 0, i 3, *p .r0) i .r5'
  ${If} $5 = 0
    System::Call 'advapi32::RegQueryValueExW(p r0, w "Path", p 0, p 0, p 0, *i 0 r3) i .r5'
  ${EndIf}
  ${If} $5 = 0
    IntOp $2 ${NSIS_MAX_STRLEN} * 4
    IntOp $2 $2 + $3
    System::Alloc $2
    Pop $2
    System::Call 'kernel32::lstrcpyW(p r2, w ";")'
    IntPtrOp $4 $2 + 2
    System::Call 'advapi32::RegQueryValueExW(p r0, w "Path", p 0, *i .r1, p r4, *i r3) i .r5'
    System::Call 'kernel32::lstrcatW(p r2, w ";")'
    StrCpy $3 ";$INSTDIR;"
    System::Call 'shlwapi::StrStrIW(p r2, w r3) p .r4'
  ${EndIf}
!macroend

; Writes what follows the first semicolon, and tells the desktop, so that new prompts have it.
!macro WritePath
  IntPtrOp $4 $2 + 2
  System::Call 'kernel32::lstrlenW(p r4) i .r3'
  IntOp $3 $3 + 1
  IntOp $3 $3 * 2
  System::Call 'advapi32::RegSetValueExW(p r0, w "Path", i 0, i r1, p r4, i r3) i .r5'
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
!macroend

!macro ClosePath
  System::Free $2
  System::Call 'advapi32::RegCloseKey(p r0)'
  ${If} $5 <> 0
    MessageBox MB_ICONEXCLAMATION "PATH could not be changed (error $5). You can add or remove \
      $INSTDIR under Environment Variables, in Settings." /SD IDOK
  ${EndIf}
!macroend

; An entry that the user made is left to the user.
!macro AddToPath
  !insertmacro ReadPath
  ${If} $5 = 0
  ${AndIf} $4 P= 0
    StrCpy $3 $INSTDIR
    System::Call 'kernel32::lstrcatW(p r2, w r3)'
    !insertmacro WritePath
    WriteRegDWORD HKLM "${RECORD}" AddedToPath 1
  ${EndIf}
  !insertmacro ClosePath
!macroend

!macro RemoveFromPath
  !insertmacro ReadPath
  ${If} $5 = 0
  ${AndIf} $4 P<> 0
    StrLen $3 ";$INSTDIR"
    IntOp $3 $3 * 2
    IntPtrOp $3 $4 + $3
    System::Call 'kernel32::lstrlenW(p r3) i .r5'
    IntOp $5 $5 + 1
    IntOp $5 $5 * 2
    System::Call 'ntdll::RtlMoveMemory(p r4, p r3, p r5)'
    System::Call 'kernel32::lstrlenW(p r2) i .r3'
    System::Call 'kernel32::lstrcpynW(p r2, p r2, i r3)' ; Cuts off the last semicolon.
    !insertmacro WritePath
  ${EndIf}
  !insertmacro ClosePath
!macroend
