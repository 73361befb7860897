<#
.SYNOPSIS
Draws rows as a line plot in a PNG, with the ScottPlot and the font that Spectrum3D ships. Import the module first.
.PARAMETER X
The property along the bottom.
.PARAMETER Y
The property up the side. Rows where it is empty are left out.
.PARAMETER Series
The property whose values each get a line.
.EXAMPLE
$rows | ./Export-LinePlot.ps1 -Path rmse.png -X Rate -Y RmseDb -Series Method -YLabel 'RMSE (dB)'
#>
[CmdletBinding()]
param(
    [Parameter(ValueFromPipeline)] [psobject] $InputObject,
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $X,
    [Parameter(Mandatory)] [string] $Y,
    [Parameter(Mandatory)] [string] $Series,
    [string] $Title,
    [string] $XLabel = $X,
    [string] $YLabel = $Y,
    [switch] $LogX
)
begin {
    $ErrorActionPreference = 'Stop'
    $rows = [System.Collections.Generic.List[psobject]]::new()
}
process {
    if ($null -ne $InputObject.$Y -and [double]::IsFinite($InputObject.$Y)) { $rows.Add($InputObject) }
}
end {
    # The module's libraries live in its private load context, where type literals such as [ScottPlot.Plot] do not look.
    [System.Reflection.Assembly] $module = (Get-Command Export-SpectrumMap).ImplementingType.Assembly
    [System.Reflection.Assembly] $library = [System.Runtime.Loader.AssemblyLoadContext]::GetLoadContext($module).LoadFromAssemblyName('ScottPlot')
    function Get-PlotType([string] $Name) { $library.GetType("ScottPlot.$Name", $true) }

    [string] $fonts = Join-Path (Split-Path $module.Location) fonts
    (Get-PlotType Fonts)::AddFontFile('Inter', "$fonts/Inter-Regular.ttf", $false, $false)
    (Get-PlotType Fonts)::AddFontFile('Inter', "$fonts/Inter-SemiBold.ttf", $true, $false)

    # Okabe and Ito's colours stay apart with any colour vision, and the markers do in grey.
    [string[]] $colours = '#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'
    [string[]] $markers = 'FilledCircle', 'FilledSquare', 'FilledTriangleUp', 'FilledDiamond', 'FilledTriangleDown', 'OpenCircle', 'OpenSquare'
    function Get-Position([double] $Value) { $LogX ? [math]::Log10($Value) : $Value }

    $plot = (Get-PlotType Plot)::new()
    try {
        [int] $n = 0
        foreach ($name in $rows.$Series | Select-Object -Unique) {
            [psobject[]] $points = $rows | Where-Object $Series -EQ $name | Sort-Object { [double] $_.$X }
            $line = $plot.Add.Scatter([double[]] $points.$X.ForEach({ Get-Position $_ }), [double[]] $points.$Y, (Get-PlotType Color)::FromHex($colours[$n % $colours.Count]))
            $line.LegendText, $line.LineWidth, $line.MarkerSize, $line.MarkerShape = "$name", 2, 9, $markers[$n++ % $markers.Count]
        }

        $ticks = (Get-PlotType TickGenerators.NumericManual)::new()
        foreach ($value in [double[]] @($rows.$X) | Sort-Object -Unique) { $ticks.AddMajor((Get-Position $value), "$value") }
        $plot.Axes.Bottom.TickGenerator = $ticks
        $plot.Axes.Title.Label.Text, $plot.Axes.Bottom.Label.Text, $plot.Axes.Left.Label.Text = $Title, $XLabel, $YLabel
        $legend = $plot.ShowLegend((Get-PlotType Edge)::Right).Legend
        $legend.FontName, $legend.FontSize, $legend.OutlineWidth, $legend.ShadowColor = 'Inter', 14, 0, (Get-PlotType Colors)::Transparent
        foreach ($axis in $plot.Axes.Bottom, $plot.Axes.Left) {
            $axis.Label.FontName, $axis.Label.Bold = 'Inter', $false
            $axis.TickLabelStyle.FontName, $axis.TickLabelStyle.FontSize = 'Inter', 14
        }
        $plot.Axes.Title.Label.FontName = 'Inter'
        $null = $plot.SavePng($PSCmdlet.GetUnresolvedProviderPathFromPSPath($Path), 860, 540)
    }
    finally {
        $plot.Dispose()
    }
}
