# Gives the text of THIRD-PARTY-NOTICES.txt: each package that ships in the module, with its own licence files.
[CmdletBinding()]
param()

$restored = 'Cmdlets', 'Formats' | ForEach-Object { Get-Content -LiteralPath "$Root/src/Spectrum3D.$_/obj/project.assets.json" -Raw | ConvertFrom-Json -AsHashtable }
[string[]] $shipped = (Get-ChildItem -LiteralPath "$Root/module/bin" -Recurse -File).Name
[string[]] $packages = @(
    $restored[0].libraries.Values.Where({ $_.type -eq 'package' -and $_.files.Where({ [IO.Path]::GetFileName($_) -in $shipped }) }).path

    # These are restored for a file that is built into the module.
    $restored[1].project.frameworks.Values.downloadDependencies.Where({ $_.name -notlike 'Microsoft.*.App.*' }).ForEach({ "$($_.name)/$($_.version -replace '^\[|,.*')".ToLowerInvariant() })
)

Get-Content -LiteralPath "$Root/module/third-party/README.txt"
[hashtable] $printed = @{}
foreach ($package in $packages | Sort-Object) {
    [string] $folder = @($restored[0].packageFolders.Keys.ForEach({ Join-Path $_ $package }).Where({ Test-Path -LiteralPath $_ }))[0]
    $about = ([xml](Get-ChildItem -LiteralPath $folder -Filter *.nuspec | Get-Content -Raw)).package.metadata
    "`n$('=' * 79)`n$($about.id) $($about.version), by $($about.authors)"
    $about.copyright, $about.projectUrl | Where-Object { $_ }
    "Licence: $($about.license.type -eq 'expression' ? $about.license.InnerText : $about.license ? 'below' : $about.licenseUrl)"
    foreach ($file in Get-ChildItem -LiteralPath $folder -File -Depth 1 | Where-Object Name -Match 'licen[cs]e|notices') {
        [string] $text = Get-Content -LiteralPath $file -Raw
        $printed[$text] ? "Its $($file.Name) is the same as that of $($printed[$text])." : "`n$text"
        $printed[$text] ??= $about.id
    }
}

foreach ($licence in Get-ChildItem -LiteralPath "$Root/module/third-party" | Where-Object Name -NE README.txt) {
    "`n$('=' * 79)`nThe $($licence.BaseName) licence`n"
    Get-Content -LiteralPath $licence
}
