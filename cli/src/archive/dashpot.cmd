@echo off
rem Starts Dashpot from the unpacked archive. Honours JAVA_HOME and JAVA_OPTS.
rem With delayed expansion, which the caller may have on, paths would lose their exclamation marks.
setlocal EnableExtensions DisableDelayedExpansion
call :locate

if exist "%LIB_FOLDER%\dashpot-cli-*.jar" goto find_java
>&2 echo error: there is no lib folder beside this script's folder: unpack the whole archive
exit /b 1

:find_java
set "JAVA=java.exe"
if not defined JAVA_HOME goto search_path
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto run
>&2 echo error: JAVA_HOME names a folder that has no bin\java.exe
exit /b 1

:search_path
where /q java.exe && goto run
>&2 echo error: no java on the PATH: install JDK 17 or later, or set JAVA_HOME
exit /b 1

:run
"%JAVA%" --add-modules jdk.incubator.vector -XX:MaxRAMPercentage=75 -Djava.awt.headless=true -Xlog:disable "-Xlog:all=warning:stderr" %JAVA_OPTS% -cp "%LIB_FOLDER%\*" dev.dashpot.cli.Main %*
exit /b %ERRORLEVEL%

:locate
rem Outside a subroutine, a script that is called in quotes by way of the PATH gets the wrong folder.
set "LIB_FOLDER=%~dp0..\lib"
exit /b 0
