Describe 'The readers'' folders' {
    BeforeAll {
        [string] $reading = Join-Path (Split-Path $PSScriptRoot) src Spectrum3D.Formats Reading
        [string[]] $layers = 'Reading', 'Text', 'Cells', 'Columns', 'Tables', 'Places', 'Samples', 'Tracks', 'Sweeps', 'Logs', 'Importing'
    }

    It 'are namespaces, and each uses only those before it' {
        [string[]] $faults = foreach ($file in Get-ChildItem -LiteralPath $reading -Recurse -Filter *.cs) {
            [string] $folder = $file.Directory.Name
            [string] $code = Get-Content -LiteralPath $file -Raw
            if ($code -cnotmatch "(?m)^namespace [\w.]+\.$folder;") { "$($file.Name) is not in the namespace $folder" }
            [regex]::Matches($code, 'using Spectrum3D\.Formats\.Reading\.(\w+)').ForEach({ $_.Groups[1].Value }) |
                Where-Object { $layers.IndexOf($_) -ge $layers.IndexOf($folder) } | ForEach-Object { "$folder/$($file.Name) uses $_" }
        }
        $faults | Should -BeNullOrEmpty
    }
}
