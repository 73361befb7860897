namespace Spectrum3D.Formats.S3d;

/// <summary>Named values of a .s3d. Null is stored as absence, and a reader passes over names that it does not know.</summary>
internal sealed class S3dRecord
{
    public Dictionary<string, object> Fields { get; } = [];

    public object? this[string name]
    {
        get => Fields.GetValueOrDefault(name);
        set
        {
            if (value is not null)
            {
                Fields[name] = value;
            }
        }
    }

    public T Required<T>(string name) =>
        this[name] is T value ? value : throw new InvalidDataException($"'{name}' is missing or of the wrong type");

    public T? Optional<T>(string name) => this[name] is null ? default : Required<T>(name);

    public T[] List<T>(string name) =>
        Array.ConvertAll(Required<object[]>(name), item => item is T value ? value : throw new InvalidDataException($"'{name}' holds the wrong type"));
}
