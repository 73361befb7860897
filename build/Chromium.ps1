# Drives a headless Chromium over its DevTools protocol, for the Picture task and the page's tests. Dot-source it.

function Start-Chromium {
    [string] $program = $env:CHROMIUM ?? (Get-Command chromium, chromium-browser, google-chrome, chrome, msedge -CommandType Application -ErrorAction Ignore | Select-Object -First 1).Source
    if (-not $program) { throw 'Chromium was not found. Put it on PATH, or name it in the environment variable CHROMIUM.' }

    [string] $folder = [System.IO.Directory]::CreateTempSubdirectory('chromium').FullName
    [string[]] $arguments = @(
        '--headless', '--remote-debugging-port=0', "`"--user-data-dir=$folder`"", '--no-first-run', '--hide-scrollbars'
        '--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'
        '--use-angle=swiftshader', '--enable-unsafe-swiftshader' # WebGL without a graphics card.
        if ($IsLinux -and [Environment]::IsPrivilegedProcess) { '--no-sandbox' } # It does not start as root otherwise.
        'about:blank'
    )
    [hashtable] $browser = @{
        Folder  = $folder
        Process = Start-Process $program $arguments -PassThru -RedirectStandardError "$folder/errors.log" -RedirectStandardOutput "$folder/output.log"
        Socket  = [System.Net.WebSockets.ClientWebSocket]::new()
        Events  = [System.Collections.Generic.List[psobject]]::new()
        LastId  = 0
    }
    try {
        [datetime] $deadline = (Get-Date).AddSeconds(90)
        do {
            if ($browser.Process.HasExited -or (Get-Date) -gt $deadline) { throw "Chromium did not start: $(Get-Content "$folder/errors.log" -Tail 5)" }
            Start-Sleep -Milliseconds 200
            [string] $port = Get-Content "$folder/DevToolsActivePort" -First 1 -ErrorAction Ignore
            $tab = if ($port) { (Invoke-RestMethod "http://127.0.0.1:$port/json/list" -NoProxy) | Where-Object type -EQ page | Select-Object -First 1 }
        } until ($tab)
        $browser.Socket.Options.Proxy = $null
        $null = $browser.Socket.ConnectAsync($tab.webSocketDebuggerUrl, [System.Threading.CancellationToken]::None).GetAwaiter().GetResult()
        foreach ($domain in 'Page', 'Runtime', 'Log', 'Network') { $null = Send-Chromium $browser "$domain.enable" }
        $browser
    }
    catch {
        Stop-Chromium $browser
        throw
    }
}

function Stop-Chromium([hashtable] $Browser) {
    $Browser.Socket.Dispose()
    $Browser.Process.Kill($true)
    $null = $Browser.Process.WaitForExit(10000)
    Remove-Item -LiteralPath $Browser.Folder -Recurse -Force -ErrorAction Ignore
}

# Sends a command and gives its result. Events that come meanwhile are kept in $Browser.Events.
function Send-Chromium([hashtable] $Browser, [string] $Method, [hashtable] $Parameters = @{}) {
    [System.Threading.CancellationToken] $patience = [System.Threading.CancellationTokenSource]::new([timespan]::FromMinutes(3)).Token
    [byte[]] $request = [System.Text.Encoding]::UTF8.GetBytes((@{ id = ++$Browser.LastId; method = $Method; params = $Parameters } | ConvertTo-Json -Depth 8))
    $null = $Browser.Socket.SendAsync([ArraySegment[byte]]::new($request), 'Text', $true, $patience).GetAwaiter().GetResult()
    [byte[]] $buffer = [byte[]]::new(65536)
    while ($true) {
        $bytes = [System.IO.MemoryStream]::new()
        do {
            $part = $Browser.Socket.ReceiveAsync([ArraySegment[byte]]::new($buffer), $patience).GetAwaiter().GetResult()
            $bytes.Write($buffer, 0, $part.Count)
        } until ($part.EndOfMessage)
        [psobject] $message = [System.Text.Encoding]::UTF8.GetString($bytes.ToArray()) | ConvertFrom-Json -AsHashtable
        if ($message.id -ne $Browser.LastId) { $Browser.Events.Add($message) }
        elseif ($message.error) { throw "$Method failed: $($message.error.message)" }
        else { return $message.result }
    }
}

function Invoke-PageScript([hashtable] $Browser, [string] $Script) {
    $answer = Send-Chromium $Browser Runtime.evaluate @{ expression = $Script; awaitPromise = $true; returnByValue = $true }
    if ($answer.exceptionDetails) { throw "The page's script failed: $($answer.exceptionDetails.exception.description)" }
    $answer.result.value
}

# Waits until a map's page has drawn all that was asked of it.
function Wait-Page([hashtable] $Browser) {
    $null = Invoke-PageScript $Browser @'
(async () => {
  for (let frames = 0, deadline = Date.now() + 120000; frames < 3; frames = document.body?.dataset.state === 'ready' ? frames + 1 : 0) {
    if (document.body?.dataset.state === 'failed' || Date.now() > deadline) throw new Error(`The page did not draw. ${document.getElementById('status')?.textContent}`);
    await new Promise(requestAnimationFrame);
  }
})()
'@
}

function Open-Page([hashtable] $Browser, [string] $Path, [int] $Width = 1280, [int] $Height = 800, [switch] $Phone) {
    $null = Send-Chromium $Browser Emulation.setDeviceMetricsOverride @{ width = $Width; height = $Height; deviceScaleFactor = $Phone ? 2 : 1; mobile = [bool] $Phone }
    $Browser.Events.Clear()
    $null = Send-Chromium $Browser Page.navigate @{ url = [uri]::new((Convert-Path -LiteralPath $Path), [UriKind]::Absolute).AbsoluteUri }
    Wait-Page $Browser
}

# Sets one of the page's sliders, fields, switches or choices as a user would.
function Set-PageControl([hashtable] $Browser, [string] $Selector, [string] $Value) {
    $null = Invoke-PageScript $Browser @"
{
  const control = document.querySelector($(ConvertTo-Json $Selector));
  if (control.matches('select, [type=range], [type=search], [type=number]')) {
    control.value = $(ConvertTo-Json $Value);
    control.dispatchEvent(new Event('input', { bubbles: true }));
  } else control.click();
}
"@
    Wait-Page $Browser
}

# A PNG of one element, in base 64.
function Get-PagePicture([hashtable] $Browser, [string] $Selector) {
    [hashtable] $clip = Invoke-PageScript $Browser @"
(({ x, y, width, height }) => ({ x: x + scrollX, y: y + scrollY, width, height, scale: 1 }))(document.querySelector($(ConvertTo-Json $Selector)).getBoundingClientRect())
"@
    (Send-Chromium $Browser Page.captureScreenshot @{ clip = $clip }).data
}
