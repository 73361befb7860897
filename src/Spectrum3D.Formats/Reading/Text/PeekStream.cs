namespace Spectrum3D.Formats.Reading.Text;

/// <summary>Shows a stream's first bytes before they are read, with no seeking, and holds it to the limit on unpacked size if given one.</summary>
internal sealed class PeekStream : Stream
{
    private readonly Stream inner;
    private readonly Limits? limits;
    private readonly Action onRead;
    private readonly byte[] head = new byte[1024];
    private readonly int headLength;
    private long position;

    public PeekStream(Stream inner, Limits? limits, Action onRead)
    {
        (this.inner, this.limits, this.onRead) = (inner, limits, onRead);
        headLength = inner.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
    }

    public ReadOnlySpan<byte> Head => head.AsSpan(0, headLength);

    public bool Ended { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        onRead();
        int read;
        if (position < headLength)
        {
            read = Math.Min(count, headLength - (int)position);
            Array.Copy(head, position, buffer, offset, read);
        }
        else
        {
            // The first end is final: what a logger appends later would be taken for the start of a line.
            read = Ended ? 0 : inner.Read(buffer, offset, count);
            Ended = read == 0;
        }

        position += read;
        return position > limits?.UnpackedBytes ? throw limits.ArchiveTooLarge() : read;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
