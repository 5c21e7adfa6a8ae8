@echo off
rem Runs lib\lotka.jar of the release. LOTKA_JAVA_OPTIONS go to Java.
setlocal
set "LOTKA_JAVA=java"
if defined JAVA_HOME set "LOTKA_JAVA=%JAVA_HOME%\bin\java"
"%LOTKA_JAVA%" -XX:+UseSerialGC -Xss16m %LOTKA_JAVA_OPTIONS% -jar "%~dp0..\lib\lotka.jar" %*
exit /b %ERRORLEVEL%
