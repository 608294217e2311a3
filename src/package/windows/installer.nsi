; The installer. `package` gives VERSION, KILOBYTES, the files in STAGE, and the folder WORK, which
; holds the commands that remove those files. /S installs everything without a word, and /D=FOLDER,
; given last, chooses the program's folder.

Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel admin
SetCompressor /SOLID lzma
AllowSkipFiles off

; The entry in Apps & features. It also records what was installed, so that only that is removed.
!define RECORD "Software\Microsoft\Windows\CurrentVersion\Uninstall\aiswalk"
!define CLASSES "Software\Classes"
!define VST3_FOLDER "$COMMONFILES64\VST3"
!define CLAP_FOLDER "$COMMONFILES64\CLAP"
!define WINDOW "$INSTDIR\aiswalk-window.exe"
!define UNINSTALLER "uninstall-aiswalk.exe" ; Its folder is on PATH, so it is not plain "uninstall".

Name aiswalk
Caption "aiswalk ${VERSION} Setup"
BrandingText "aiswalk ${VERSION}"
OutFile "${WORK}/installer.exe"
InstallDir "$PROGRAMFILES64\aiswalk"
InstallDirRegKey HKLM "${RECORD}" InstallLocation

VIProductVersion ${VERSION}.0
VIAddVersionKey ProductName aiswalk
VIAddVersionKey ProductVersion ${VERSION}
VIAddVersionKey FileVersion ${VERSION}
VIAddVersionKey FileDescription "aiswalk Setup"
VIAddVersionKey LegalCopyright "The aiswalk project"

!include MUI2.nsh
!include path.nsh

!define MUI_ICON aiswalk.ico
!define MUI_UNICON aiswalk.ico
!define MUI_COMPONENTSPAGE_SMALLDESC
!insertmacro MUI_PAGE_COMPONENTS
!define MUI_DIRECTORYPAGE_TEXT_TOP "The program, its presets and its manual go in this folder. The \
  plugins go where DAWs look for them: in VST3 and CLAP, under $COMMONFILES64."
!insertmacro MUI_PAGE_DIRECTORY
!define MUI_INSTFILESPAGE_FINISHHEADER_TEXT "aiswalk is installed"
!define MUI_INSTFILESPAGE_FINISHHEADER_SUBTEXT "Open it from the Start menu, or have your DAW scan \
  for new plugins."
!insertmacro MUI_PAGE_INSTFILES
!define MUI_UNCONFIRMPAGE_TEXT_TOP "The program and its plugins will be removed. Your pieces, \
  recordings and settings stay."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows lets nobody change a binary that is running. This comes before anything is changed.
!macro WaitUntilFree file advice
  ${DoWhile} ${FileExists} "${file}"
    ClearErrors
    FileOpen $0 "${file}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "${advice}, and then click Retry.$\n$\nThis file is in use:$\n${file}" /SD IDCANCEL IDCANCEL`
      Abort "Nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

!macro WaitUntilAllFree
  !define /redef IN_A_DAW "A DAW has the aiswalk plugin open. Save your song, close the DAW"
  !insertmacro WaitUntilFree "${VST3_FOLDER}\aiswalk.vst3\Contents\x86_64-win\aiswalk.vst3" "${IN_A_DAW}"
  !insertmacro WaitUntilFree "${CLAP_FOLDER}\aiswalk.clap" "${IN_A_DAW}"
  !insertmacro WaitUntilFree "$INSTDIR\aiswalk.exe" "aiswalk is running. Close it"
  !insertmacro WaitUntilFree "${WINDOW}" "aiswalk is running. Close it"
!macroend

; The program that had the extension is noted, and gets it back.
!macro Associate extension class description
  ReadRegStr $0 HKLM "${CLASSES}\${extension}" ""
  ${If} $0 != ${class}
    WriteRegStr HKLM "${RECORD}" "Before${extension}" $0
  ${EndIf}
  WriteRegStr HKLM "${CLASSES}\${extension}" "" ${class}
  WriteRegStr HKLM "${CLASSES}\${extension}\OpenWithProgids" ${class} ""
  WriteRegStr HKLM "${CLASSES}\${class}" "" "${description}"
  WriteRegStr HKLM "${CLASSES}\${class}\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKLM "${CLASSES}\${class}\shell" "" open
  WriteRegStr HKLM "${CLASSES}\${class}\shell\open\command" "" '"${WINDOW}" "%1"'
!macroend

!macro Dissociate extension class
  ReadRegStr $0 HKLM "${CLASSES}\${extension}" ""
  ReadRegStr $1 HKLM "${RECORD}" "Before${extension}"
  ${If} $0 == ${class}
  ${AndIf} $1 == ""
    DeleteRegValue HKLM "${CLASSES}\${extension}" ""
  ${ElseIf} $0 == ${class}
    WriteRegStr HKLM "${CLASSES}\${extension}" "" $1
  ${EndIf}
  DeleteRegValue HKLM "${CLASSES}\${extension}\OpenWithProgids" ${class}
  DeleteRegKey /ifempty HKLM "${CLASSES}\${extension}\OpenWithProgids"
  DeleteRegKey /ifempty HKLM "${CLASSES}\${extension}"
  DeleteRegKey HKLM "${CLASSES}\${class}"
!macroend

!macro AnnounceAssociations
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)' ; SHCNE_ASSOCCHANGED
!macroend

; Only the version that is there knows all of its files, so its own uninstaller removes them.
Function RemoveEarlierVersion
  ReadRegStr $1 HKLM "${RECORD}" InstallLocation
  ${If} $1 == ""
  ${OrIfNot} ${FileExists} "$1\${UNINSTALLER}"
    Return
  ${EndIf}
  DetailPrint "Removing the version in $1"
  ClearErrors
  ExecWait '"$1\${UNINSTALLER}" /S _?=$1' $0
  ${If} ${Errors}
  ${OrIf} $0 <> 0
    MessageBox MB_ICONSTOP "The version in $1 could not be removed. Close aiswalk, and run Setup \
      again." /SD IDOK
    Abort "Nothing was installed."
  ${EndIf}
  Delete "$1\${UNINSTALLER}"
  RMDir $1
FunctionEnd

Section "The program, presets and manual" program
  SectionIn RO
  SetShellVarContext all
  !insertmacro WaitUntilAllFree
  Call RemoveEarlierVersion

  SetOutPath $INSTDIR
  WriteUninstaller "$INSTDIR\${UNINSTALLER}"
  WriteRegStr HKLM "${RECORD}" DisplayName aiswalk
  WriteRegStr HKLM "${RECORD}" DisplayVersion ${VERSION}
  WriteRegStr HKLM "${RECORD}" DisplayIcon "${WINDOW},0"
  WriteRegStr HKLM "${RECORD}" Publisher "The aiswalk project"
  WriteRegStr HKLM "${RECORD}" InstallLocation $INSTDIR
  WriteRegStr HKLM "${RECORD}" UninstallString '"$INSTDIR\${UNINSTALLER}"'
  WriteRegStr HKLM "${RECORD}" QuietUninstallString '"$INSTDIR\${UNINSTALLER}" /S'
  WriteRegDWORD HKLM "${RECORD}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKLM "${RECORD}" NoModify 1
  WriteRegDWORD HKLM "${RECORD}" NoRepair 1
  File /r /x plugins "${STAGE}/*"

  ; The shortcut starts in $OUTDIR, where recordings go, so that must be the user's to write in.
  StrCpy $OUTDIR "%USERPROFILE%"
  CreateShortcut "$SMPROGRAMS\aiswalk.lnk" "${WINDOW}"
SectionEnd

Section "VST3 plugin" vst3
  WriteRegDWORD HKLM "${RECORD}" HasVST3 1
  SetOutPath "${VST3_FOLDER}"
  File /r "${STAGE}/plugins/aiswalk.vst3"
SectionEnd

Section "CLAP plugin" clap
  WriteRegDWORD HKLM "${RECORD}" HasCLAP 1
  SetOutPath "${CLAP_FOLDER}"
  File "${STAGE}/plugins/aiswalk.clap"
SectionEnd

Section "Open .ais and .take files" files
  !insertmacro Associate .ais aiswalk.preset "aiswalk preset"
  !insertmacro Associate .take aiswalk.take "aiswalk take"
  WriteRegStr HKLM "${CLASSES}\aiswalk.preset\shell\edit\command" "" '"$WINDIR\notepad.exe" "%1"'
  !insertmacro AnnounceAssociations
SectionEnd

Section "The aiswalk command" command
  !insertmacro AddToPath
SectionEnd

!insertmacro MUI_FUNCTION_DESCRIPTION_BEGIN
  !insertmacro MUI_DESCRIPTION_TEXT ${program} "With an entry in the Start menu."
  !insertmacro MUI_DESCRIPTION_TEXT ${vst3} "For most DAWs. It goes in ${VST3_FOLDER}."
  !insertmacro MUI_DESCRIPTION_TEXT ${clap} "For DAWs that take CLAP. It goes in ${CLAP_FOLDER}."
  !insertmacro MUI_DESCRIPTION_TEXT ${files} "A double click on a preset or a take opens it in aiswalk."
  !insertmacro MUI_DESCRIPTION_TEXT ${command} "Adds the program's folder to PATH, for new prompts."
!insertmacro MUI_FUNCTION_DESCRIPTION_END

Section Uninstall
  SetShellVarContext all
  !insertmacro WaitUntilAllFree
  SetOutPath $TEMP ; The current folder cannot be removed.

  ReadRegDWORD $0 HKLM "${RECORD}" HasVST3
  ${If} $0 = 1
    !include "${WORK}/remove-vst3.nsh"
    RMDir "${VST3_FOLDER}"
  ${EndIf}
  ReadRegDWORD $0 HKLM "${RECORD}" HasCLAP
  ${If} $0 = 1
    Delete "${CLAP_FOLDER}\aiswalk.clap"
    RMDir "${CLAP_FOLDER}"
  ${EndIf}
  ReadRegDWORD $0 HKLM "${RECORD}" AddedToPath
  ${If} $0 = 1
    !insertmacro RemoveFromPath
  ${EndIf}
  !insertmacro Dissociate .ais aiswalk.preset
  !insertmacro Dissociate .take aiswalk.take
  !insertmacro AnnounceAssociations

  Delete "$SMPROGRAMS\aiswalk.lnk"
  !include "${WORK}/remove-program.nsh"
  Delete "$INSTDIR\${UNINSTALLER}"
  RMDir $INSTDIR
  DeleteRegKey HKLM "${RECORD}"
SectionEnd
