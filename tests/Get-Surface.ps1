# Lists all that scripts can depend on: every command, parameter and public member, one to a line.
using namespace System.Management.Automation

function Format-Type([type] $Type) {
    if ($inner = [Nullable]::GetUnderlyingType($Type)) { "$(Format-Type $inner)?" }
    elseif ($Type.IsGenericType) { "$($Type.Name -replace '`\d+')[$($Type.GetGenericArguments().ForEach({ Format-Type $_ }) -join ',')]" }
    else { $Type.Name }
}

[psmoduleinfo] $module = Get-Module Spectrum3D
[string[]] $lines = @(
    $module.ExportedAliases.Values.ForEach({ "$($_.Name) = $($_.Definition)" })
    foreach ($command in $module.ExportedCmdlets.Values) {
        "$command -> $($command.OutputType.Name -join ', ')"
        foreach ($parameter in $command.Parameters.Values.Where({ $_.Name -notin [Cmdlet]::CommonParameters })) {
            $binding = $parameter.Attributes.Where({ $_ -is [ParameterAttribute] })
            @(
                "$command -$($parameter.Name) $(Format-Type $parameter.ParameterType)"
                if ($binding.Mandatory -contains $true) { 'mandatory' }
                $binding.Position.Where({ $_ -ge 0 }, 'First').ForEach({ "position=$_" })
                if ($binding.ValueFromPipeline -contains $true) { 'piped' }
                if ($binding.ValueFromPipelineByPropertyName -contains $true) { 'piped-by-name' }
                $parameter.Aliases.ForEach({ "alias=$_" })
                $parameter.Attributes.Where({ $_ -is [ValidateSetAttribute] }).ForEach({ $_.ValidValues -join '|' })
            ) -join ' '
        }
    }
    foreach ($type in [Spectrum3D.SpectrumMap].Assembly.GetExportedTypes().Where({ -not $_.IsSubclassOf([Cmdlet]) })) {
        if ($type.IsEnum) { "$($type.Name) = $($type.GetEnumNames() -join '|')"; continue }
        $type.GetProperties().Where({ $_.DeclaringType.Assembly -eq $type.Assembly }).ForEach({ "$($type.Name).$($_.Name) $(Format-Type $_.PropertyType)" })
        $type.GetMethods('Public, Instance, DeclaredOnly').Where({ -not $_.IsSpecialName -and $_.Name -like 'Get*' -and $_.Name -ne 'GetHashCode' }).ForEach({
                "$($type.Name).$($_.Name)() $(Format-Type $_.ReturnType)"
            })
    }
)
[Array]::Sort($lines, [StringComparer]::Ordinal)
$lines
