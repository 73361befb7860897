# Writes the MAML that Get-Help reads. The words come from docs/cmdlets, and the syntax from the commands themselves.
using namespace System.Management.Automation
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $Destination)

# The text under each heading of one level, by heading. A line in a code block is never a heading.
function Split-Section([string] $Text, [string] $Marker) {
    $sections = [ordered]@{}
    [string] $heading = ''
    [bool] $inCode = $false
    foreach ($line in $Text -split '\r?\n') {
        if ($line.StartsWith('```')) { $inCode = -not $inCode }
        if (-not $inCode -and $line.StartsWith("$Marker ")) {
            $heading = $line.Substring($Marker.Length).Trim()
            $sections[$heading] = ''
        }
        elseif ($heading) { $sections[$heading] += "$line`n" }
    }
    $sections
}

function Protect-Xml([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function ConvertTo-Paragraph([string] $Markdown) {
    [string] $plain = $Markdown -replace '(?m)^```.*\n' -replace '(?m)^\|[-| :]+\|\n' -replace '(?m)^#+ ' -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*'
    -join ($plain.Trim() -split '\n{2,}').Where({ $_ }).ForEach({
            # A list or a table keeps its lines; prose is wrapped by the terminal.
            "<maml:para>$(Protect-Xml ($_ -replace '\n *(?![ ]*(- |\||\d+\. ))', ' '))</maml:para>"
        })
}

function ConvertTo-Parameter([CommandParameterInfo] $Parameter, [string] $Markdown) {
    [string] $type = ([Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType).Name
    [string[]] $piping = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    [string[]] $choices = if ($Parameter.ParameterType.IsEnum) { $Parameter.ParameterType.GetEnumNames() } else { $Parameter.Attributes.Where({ $_ -is [ValidateSetAttribute] }).ValidValues }
    '<command:parameter required="{0}" globbing="{1}" pipelineInput="{2}" position="{3}" aliases="{4}">' -f
    "$($Parameter.IsMandatory)".ToLower(),
    "$([bool]$Parameter.Attributes.Where({ $_ -is [SupportsWildcardsAttribute] }))".ToLower(),
    ($piping ? "True ($($piping -join ', '))" : 'False'),
    ($Parameter.Position -ge 0 ? $Parameter.Position : 'named'),
    (($Parameter.Aliases -join ', ') -replace '^$', 'none')
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(ConvertTo-Paragraph $Markdown)</maml:description>"
    if ($choices) { "<command:parameterValueGroup>$($choices.ForEach({ "<command:parameterValue>$_</command:parameterValue>" }))</command:parameterValueGroup>" }
    if ($type -ne 'SwitchParameter') { "<command:parameterValue required=`"true`">$type</command:parameterValue>" }
    "<dev:type><maml:name>$type</maml:name></dev:type></command:parameter>"
}

function ConvertTo-Example([int] $Number, [string] $Title, [string] $Markdown) {
    [string[]] $parts = $Markdown -split '(?m)^```.*\n', 3
    "<command:example><maml:title>Example ${Number}: $(Protect-Xml ($Title -replace '`'))</maml:title><dev:code>$(Protect-Xml "$($parts[1])".Trim())</dev:code>"
    "<dev:remarks>$(ConvertTo-Paragraph "$($parts[0])`n`n$($parts[2])")</dev:remarks></command:example>"
}

function ConvertTo-Command([CmdletInfo] $Command, [string] $Markdown, [Collections.IDictionary] $Shared) {
    $page = Split-Section $Markdown '##'
    $own = Split-Section $page['Parameters'] '###'
    $examples = Split-Section $page['Examples'] '###'
    [CommandParameterInfo[]] $parameters = $Command.ParameterSets.Parameters | Sort-Object Name -Unique
    function Get-Description([CommandParameterInfo] $Parameter) { $own["-$($Parameter.Name)"] ?? $Shared["-$($Parameter.Name)"] }
    [scriptblock] $describe = { if ($_.Name -notin [Cmdlet]::CommonParameters) { ConvertTo-Parameter $_ (Get-Description $_) } }
    [int] $number = 0

    '<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">'
    "<command:details><command:name>$Command</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(ConvertTo-Paragraph $page['Synopsis'])</maml:description></command:details>"
    "<maml:description>$(ConvertTo-Paragraph $page['Description'])</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) { "<command:syntaxItem><maml:name>$Command</maml:name>$($set.Parameters.ForEach($describe))</command:syntaxItem>" }
    "</command:syntax><command:parameters>$($parameters.ForEach($describe))</command:parameters><command:inputTypes>"
    foreach ($piped in $parameters | Where-Object ValueFromPipeline) {
        "<command:inputType><dev:type><maml:name>$($piped.ParameterType.FullName)</maml:name></dev:type>"
        "<maml:description>$(ConvertTo-Paragraph (Get-Description $piped))</maml:description></command:inputType>"
    }
    '</command:inputTypes><command:returnValues>'
    foreach ($output in $Command.OutputType) { "<command:returnValue><dev:type><maml:name>$(Protect-Xml $output.Name)</maml:name></dev:type></command:returnValue>" }
    '</command:returnValues><command:examples>'
    foreach ($title in $examples.Keys) { ConvertTo-Example (++$number) $title $examples[$title] }
    '</command:examples></command:command>'
}

[psmoduleinfo] $module = Import-Module "$Root/Spectrum3D.psd1" -PassThru
$shared = Split-Section ([IO.File]::ReadAllText("$Root/docs/cmdlets/shared-parameters.md")) '##'
[string[]] $commands = foreach ($command in $module.ExportedCmdlets.Values) {
    [string] $page = "$Root/docs/cmdlets/$command.md"
    if ([IO.File]::Exists($page)) { ConvertTo-Command $command ([IO.File]::ReadAllText($page)) $shared } else { Write-Warning "$command has no page in docs/cmdlets." }
}
Remove-Module $module
$null = [IO.Directory]::CreateDirectory((Split-Path $Destination))
([xml]"<helpItems schema=`"maml`" xmlns=`"http://msh`">$commands</helpItems>").Save($Destination)
