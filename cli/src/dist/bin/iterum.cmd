@echo off
rem Runs Iterum. JAVA_HOME selects the JDK, and ITERUM_OPTS passes options to it.
setlocal
set "ITERUM_JAVA=java"
if defined JAVA_HOME set "ITERUM_JAVA=%JAVA_HOME%\bin\java.exe"
"%ITERUM_JAVA%" "@%~dp0..\conf\jvm.options" "-Diterum.plugins=%~dp0..\plugins" %ITERUM_OPTS% -jar "%~dp0..\iterum.jar" %*
exit /b %ERRORLEVEL%
