@echo off
rem Runs Eremos on the Java that came with it. A double click opens the window.
setlocal
set "EREMOS_ALONE="
if "%~1"=="" set "EREMOS_ALONE=gui"
"%~dp0runtime\bin\java" "@%~dp0lib\jvm.options" %EREMOS_JAVA_OPTS% -jar "%~dp0lib\eremos.jar" %EREMOS_ALONE% %*
exit /b %errorlevel%
