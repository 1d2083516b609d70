@echo off
rem The command line of the packed app. It needs no Node: the binary of the app plays that part.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Botbench.exe" "%~dp0..\app.asar\out\main\cli.cjs" %*
exit /b %errorlevel%
