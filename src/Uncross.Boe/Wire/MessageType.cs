namespace Uncross.Boe;

internal enum MessageType : byte
{
    LogoutRequest = 0x02,
    ClientHeartbeat = 0x03,
    Logout = 0x08,
    ServerHeartbeat = 0x09,
    ReplayComplete = 0x13,
    LoginResponse = 0x24,
    OrderAcknowledgment = 0x25,
    OrderRejected = 0x26,
    OrderModified = 0x27,
    OrderRestated = 0x28,
    UserModifyRejected = 0x29,
    OrderCancelled = 0x2A,
    CancelRejected = 0x2B,
    OrderExecution = 0x2C,
    TradeCancelOrCorrect = 0x2D,
    MassCancelAcknowledgment = 0x36,
    LoginRequest = 0x37,
    NewOrder = 0x38,
    CancelOrder = 0x39,
    ModifyOrder = 0x3A,
    PurgeOrders = 0x47,
    PurgeRejected = 0x48,
}
