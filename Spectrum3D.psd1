@{
    RootModule           = 'module/Spectrum3D.psm1'
    ModuleVersion        = '0.1.0'
    GUID                 = '6f0b7a52-3c1e-4d8a-9b47-52e1c9d3a7f4'
    Author               = 'The Spectrum3D project'
    Description          = 'Finds radio transmitters in signal-strength surveys and builds 3D spectrum maps that say how sure they are.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('module/bin/Spectrum3D.Format.ps1xml')
    TypesToProcess       = @('module/bin/Spectrum3D.Types.ps1xml')
    FunctionsToExport    = @()
    VariablesToExport    = @()
    AliasesToExport      = @('Train-PathLossModel')
    CmdletsToExport      = @(
        'Compare-RadiationSource'
        'ConvertTo-RssSample'
        'Export-RadiationSource'
        'Export-SpectrumMap'
        'Find-RadiationSource'
        'Find-SampleLocation'
        'Find-WhiteSpace'
        'Get-RssSample'
        'Get-SpectrumValue'
        'Import-Bearing'
        'Import-RssSample'
        'Import-SpectrumMap'
        'Measure-ReceiverOffset'
        'Measure-SpectrumMap'
        'Merge-SpectrumMap'
        'New-PathLossModel'
        'New-SpectrumMap'
        'New-SpectrumScenario'
        'Optimize-SourceParameter'
        'Show-SpectrumMap'
        'Trace-RadiationSource'
    )
    PrivateData          = @{
        PSData = @{ Tags = @('radio', 'spectrum', 'RSS', 'localization', 'kriging', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS') }
    }
}
