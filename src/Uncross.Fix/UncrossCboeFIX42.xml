<?xml version="1.0" encoding="utf-8"?>
<!-- Cboe's dialect of the FIX 4.2 that Uncross speaks. CboeDictionaryTests writes it. -->
<fix type="FIX" major="4" minor="2" servicepack="0">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="SenderCompID" required="Y" />
    <field name="TargetCompID" required="Y" />
    <field name="MsgSeqNum" required="Y" />
    <field name="SenderSubID" required="N" />
    <field name="TargetSubID" required="N" />
    <field name="SenderLocationID" required="N" />
    <field name="TargetLocationID" required="N" />
    <field name="OnBehalfOfCompID" required="N" />
    <field name="OnBehalfOfSubID" required="N" />
    <field name="DeliverToCompID" required="N" />
    <field name="DeliverToSubID" required="N" />
    <field name="PossDupFlag" required="N" />
    <field name="PossResend" required="N" />
    <field name="SendingTime" required="Y" />
    <field name="OrigSendingTime" required="N" />
    <field name="LastMsgSeqNumProcessed" required="N" />
    <field name="SecureDataLen" required="N" />
    <field name="SecureData" required="N" />
    <field name="OnBehalfOfLocationID" required="N" />
    <field name="DeliverToLocationID" required="N" />
    <field name="XmlDataLen" required="N" />
    <field name="XmlData" required="N" />
    <field name="MessageEncoding" required="N" />
    <field name="OnBehalfOfSendingTime" required="N" />
  </header>
  <trailer>
    <field name="SignatureLength" required="N" />
    <field name="Signature" required="N" />
    <field name="CheckSum" required="Y" />
  </trailer>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N" />
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y" />
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y" />
      <field name="EndSeqNo" required="Y" />
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="Y" />
      <field name="RefTagID" required="N" />
      <field name="RefMsgType" required="N" />
      <field name="SessionRejectReason" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="GapFillFlag" required="N" />
      <field name="NewSeqNo" required="Y" />
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="Y" />
      <field name="HeartBtInt" required="Y" />
      <field name="ResetSeqNumFlag" required="N" />
      <field name="Username" required="N" />
      <field name="Password" required="N" />
      <field name="RawDataLength" required="N" />
      <field name="RawData" required="N" />
      <field name="MaxMessageSize" required="N" />
      <group name="NoMsgTypes" required="N">
        <field name="RefMsgType" required="N" />
        <field name="MsgDirection" required="N" />
      </group>
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="ExecInst" required="N" />
      <field name="PegDifference" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MinQty" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="MaxRemovePct" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="OpenClose" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="Account" required="N" />
      <field name="HandlInst" required="N" />
      <field name="Currency" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocShares" required="N" />
      </group>
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="ExDestination" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
      <field name="ProcessCode" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="PrevClosePx" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="IOIid" required="N" />
      <field name="QuoteID" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="ForexReq" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <field name="MaxShow" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="LocateBroker" required="N" />
      <field name="RiskReset" required="N" />
      <field name="CustomGroupID" required="N" />
      <field name="DisplayRange" required="N" />
      <field name="RoutDeliveryMethod" required="N" />
      <field name="RoutStrategy" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="AttributedQuote" required="N" />
      <field name="CmcSessions" required="N" />
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="Side" required="N" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="Account" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="ListID" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="MassCancelInst" required="N" />
      <field name="MassCancelID" required="N" />
      <field name="MatchingUnit" required="N" />
      <field name="CustomGroupID" required="N" />
      <group name="CustomGroupIDCnt" required="N">
        <field name="CustomGroupID" required="N" />
      </group>
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="Side" required="N" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="ExecInst" required="N" />
      <field name="PegDifference" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="MinQty" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="MaxRemovePct" required="N" />
      <field name="DisplayIndicator" required="N" />
      <field name="PreventMatch" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="CustomerOrFirm" required="N" />
      <field name="OpenClose" required="N" />
      <field name="LocateReqd" required="N" />
      <field name="Account" required="N" />
      <field name="HandlInst" required="N" />
      <field name="Currency" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="ListID" required="N" />
      <group name="NoAllocs" required="N">
        <field name="AllocAccount" required="N" />
        <field name="AllocShares" required="N" />
      </group>
      <field name="SettlmntTyp" required="N" />
      <field name="FutSettDate" required="N" />
      <field name="ExDestination" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="CashOrderQty" required="N" />
      <field name="DiscretionInst" required="N" />
      <field name="DiscretionOffset" required="N" />
      <field name="ComplianceID" required="N" />
      <field name="SolicitedFlag" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="GTBookingInst" required="N" />
      <field name="Commission" required="N" />
      <field name="CommType" required="N" />
      <field name="ForexReq" required="N" />
      <field name="SettlCurrency" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="FutSettDate2" required="N" />
      <field name="OrderQty2" required="N" />
      <field name="CoveredOrUncovered" required="N" />
      <field name="MaxShow" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="LocateBroker" required="N" />
      <field name="RiskReset" required="N" />
      <field name="CustomGroupID" required="N" />
      <field name="DisplayRange" required="N" />
      <field name="RoutDeliveryMethod" required="N" />
      <field name="RoutStrategy" required="N" />
      <field name="ExtendedExecInst" required="N" />
      <field name="AttributedQuote" required="N" />
      <field name="CmcSessions" required="N" />
      <field name="CancelOrigOnReject" required="N" />
    </message>
    <message name="NewOrderCross" msgtype="s" msgcat="app">
      <field name="CrossID" required="N" />
      <field name="ClOrdID" required="N" />
      <field name="CrossType" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="Side" required="N" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="Price" required="Y" />
      <field name="OrderCapacity" required="N" />
      <field name="OpenClose" required="N" />
      <field name="Account" required="N" />
      <field name="HandlInst" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="CrossPrioritization" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="ExDestination" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
      <field name="RiskReset" required="N" />
      <field name="CustomGroupID" required="N" />
      <group name="NoSides" required="N">
        <field name="Side" required="N" />
        <field name="ClOrdID" required="N" />
        <field name="OrderQty" required="N" />
        <field name="Account" required="N" />
        <field name="OrderCapacity" required="N" />
        <field name="OpenClose" required="N" />
        <field name="ClearingFirm" required="N" />
        <field name="ClearingAccount" required="N" />
        <group name="NoAllocs" required="N">
          <field name="AllocShares" required="N" />
          <field name="AllocAccount" required="N" />
          <field name="ClOrdID" required="N" />
          <field name="Account" required="N" />
          <field name="OrderCapacity" required="N" />
          <field name="OpenClose" required="N" />
          <field name="ClearingFirm" required="N" />
          <field name="ClearingAccount" required="N" />
        </group>
      </group>
    </message>
    <message name="OrderMassCancelRequest" msgtype="q" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="UnderlyingSymbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Account" required="N" />
      <field name="Side" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
    <message name="OrderMassCancelReport" msgtype="r" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrderID" required="Y" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="MassCancelResponse" required="Y" />
      <field name="MassCancelRejectReason" required="N" />
      <field name="TotalAffectedOrders" required="N" />
      <field name="Symbol" required="N" />
      <field name="Side" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="ExecID" required="Y" />
      <field name="ExecTransType" required="Y" />
      <field name="ExecType" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="OrdRejReason" required="N" />
      <field name="ExecRestatementReason" required="N" />
      <field name="Account" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OpenClose" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="Price" required="N" />
      <field name="StopPx" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="LastShares" required="N" />
      <field name="LastPx" required="N" />
      <field name="LeavesQty" required="Y" />
      <field name="CumQty" required="Y" />
      <field name="AvgPx" required="Y" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="CrossID" required="N" />
      <field name="OrigCompID" required="N" />
      <field name="OrigSubID" required="N" />
      <field name="ModifySequence" required="N" />
      <field name="MassCancelID" required="N" />
      <field name="CancelledOrderCount" required="N" />
      <field name="CmcSessions" required="N" />
      <field name="CmcMatchQty" required="N" />
      <field name="TradeLiquidityIndicator" required="N" />
      <field name="FeeCode" required="N" />
      <group name="NoContraBrokers" required="N">
        <field name="ContraBroker" required="N" />
      </group>
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrdStatus" required="Y" />
      <field name="CxlRejResponseTo" required="Y" />
      <field name="CxlRejReason" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="MassCancelID" required="N" />
    </message>
    <message name="TradeCancelCorrect" msgtype="UCC" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ClOrdID" required="Y" />
      <field name="ExecID" required="Y" />
      <field name="ExecRefID" required="Y" />
      <field name="ExecTransType" required="Y" />
      <field name="Account" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="OpenClose" required="N" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="Side" required="Y" />
      <field name="LastShares" required="Y" />
      <field name="LastPx" required="Y" />
      <field name="CorrectedPrice" required="N" />
      <field name="LeavesQty" required="N" />
      <field name="CumQty" required="N" />
      <field name="AvgPx" required="N" />
      <field name="TransactTime" required="Y" />
      <field name="Text" required="N" />
      <field name="ClientID" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="ClearingFirm" required="N" />
      <field name="ClearingAccount" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="OrdType" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="DiscretionAmount" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="CrossID" required="N" />
      <field name="OrigCompID" required="N" />
      <field name="OrigSubID" required="N" />
      <field name="ModifySequence" required="N" />
      <field name="CmcSessions" required="N" />
      <field name="OrigTime" required="N" />
    </message>
    <message name="OrderStatusRequest" msgtype="H" msgcat="app">
      <field name="OrderID" required="N" />
      <field name="ClOrdID" required="N" />
      <field name="ClientID" required="N" />
      <field name="Account" required="N" />
      <field name="ExecBroker" required="N" />
      <field name="Symbol" required="N" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Side" required="N" />
    </message>
    <message name="SecurityStatusRequest" msgtype="e" msgcat="app">
      <field name="SecurityStatusReqID" required="Y" />
      <field name="Symbol" required="Y" />
      <field name="SubscriptionRequestType" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityID" required="N" />
      <field name="IDSource" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="OptAttribute" required="N" />
      <field name="ContractMultiplier" required="N" />
      <field name="CouponRate" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="Issuer" required="N" />
      <field name="EncodedIssuerLen" required="N" />
      <field name="EncodedIssuer" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="EncodedSecurityDescLen" required="N" />
      <field name="EncodedSecurityDesc" required="N" />
      <field name="Currency" required="N" />
      <field name="TradingSessionID" required="N" />
    </message>
    <message name="SecurityStatus" msgtype="f" msgcat="app">
      <field name="SecurityStatusReqID" required="Y" />
      <field name="Symbol" required="Y" />
      <field name="SymbolSfx" required="N" />
      <field name="SecurityType" required="N" />
      <field name="MaturityMonthYear" required="N" />
      <field name="MaturityDay" required="N" />
      <field name="PutOrCall" required="N" />
      <field name="StrikePrice" required="N" />
      <field name="UnsolicitedIndicator" required="Y" />
      <field name="SecurityTradingStatus" required="Y" />
      <field name="HaltReasonChar" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="RefSeqNum" required="N" />
      <field name="RefMsgType" required="Y" />
      <field name="BusinessRejectRefID" required="N" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="Text" required="N" />
      <field name="EncodedTextLen" required="N" />
      <field name="EncodedText" required="N" />
    </message>
  </messages>
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="6" name="AvgPx" type="PRICE" />
    <field number="7" name="BeginSeqNo" type="INT" />
    <field number="8" name="BeginString" type="STRING" />
    <field number="9" name="BodyLength" type="INT" />
    <field number="10" name="CheckSum" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="12" name="Commission" type="AMT" />
    <field number="13" name="CommType" type="CHAR" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="15" name="Currency" type="CURRENCY"></field>
    <field number="16" name="EndSeqNo" type="INT" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="18" name="ExecInst" type="STRING" />
    <field number="19" name="ExecRefID" type="STRING" />
    <field number="20" name="ExecTransType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="CANCEL" />
      <value enum="2" description="CORRECT" />
      <value enum="3" description="STATUS" />
    </field>
    <field number="21" name="HandlInst" type="CHAR">
      <value enum="1" description="AUTOMATED" />
      <value enum="2" description="AUTOMATED_OR_BROKER" />
      <value enum="3" description="MANUAL_ORDER" />
    </field>
    <field number="22" name="IDSource" type="STRING" />
    <field number="23" name="IOIid" type="STRING" />
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastShares" type="QTY" />
    <field number="34" name="MsgSeqNum" type="INT" />
    <field number="35" name="MsgType" type="STRING" />
    <field number="36" name="NewSeqNo" type="INT" />
    <field number="37" name="OrderID" type="STRING" />
    <field number="38" name="OrderQty" type="QTY" />
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIALLY_FILLED" />
      <value enum="2" description="FILLED" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACED" />
      <value enum="8" description="REJECTED" />
    </field>
    <field number="40" name="OrdType" type="CHAR">
      <value enum="1" description="MARKET" />
      <value enum="2" description="LIMIT" />
      <value enum="3" description="STOP" />
      <value enum="4" description="STOP_LIMIT" />
      <value enum="P" description="PEGGED" />
      <value enum="5" description="MARKET_ON_CLOSE" />
      <value enum="6" description="WITH_OR_WITHOUT" />
      <value enum="7" description="LIMIT_OR_BETTER" />
      <value enum="8" description="LIMIT_WITH_OR_WITHOUT" />
      <value enum="9" description="ON_BASIS" />
      <value enum="A" description="ON_CLOSE" />
      <value enum="B" description="LIMIT_ON_CLOSE" />
      <value enum="C" description="FOREX_MARKET" />
      <value enum="D" description="PREVIOUSLY_QUOTED" />
      <value enum="E" description="PREVIOUSLY_INDICATED" />
      <value enum="F" description="FOREX_LIMIT" />
      <value enum="G" description="FOREX_SWAP" />
      <value enum="H" description="FOREX_PREVIOUSLY_QUOTED" />
      <value enum="I" description="FUNARI" />
    </field>
    <field number="41" name="OrigClOrdID" type="STRING" />
    <field number="42" name="OrigTime" type="UTCTIMESTAMP" />
    <field number="43" name="PossDupFlag" type="BOOLEAN" />
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="INT" />
    <field number="47" name="OrderCapacity" type="CHAR">
      <value enum="A" description="AGENCY" />
      <value enum="P" description="PRINCIPAL" />
      <value enum="R" description="RISKLESS_PRINCIPAL" />
      <value enum="C" description="CUSTOMER" />
      <value enum="F" description="FIRM" />
      <value enum="M" description="MARKET_MAKER" />
      <value enum="N" description="AWAY_MARKET_MAKER" />
      <value enum="B" description="BROKER_DEALER" />
      <value enum="J" description="JOINT_BACK_OFFICE" />
      <value enum="U" description="PROFESSIONAL_CUSTOMER" />
      <value enum="D" description="PROGRAM_ORDER_MEMBER" />
      <value enum="E" description="SHORT_EXEMPT_TRANSACTION_FOR_PRINCIPAL" />
      <value enum="H" description="SHORT_EXEMPT_TRANSACTION_I_TYPE" />
      <value enum="I" description="INDIVIDUAL_INVESTOR" />
      <value enum="K" description="AGENCY_ALGO" />
      <value enum="L" description="NON_TRADING_PERMIT_HOLDER" />
      <value enum="O" description="PROPRIETARY_TRANSACTION_AFFILIATED" />
      <value enum="S" description="SPECIALIST_TRADES" />
      <value enum="T" description="TRANSACTION_UNAFFILIATED_MEMBER" />
      <value enum="W" description="ALL_OTHER_ORDERS_AS_AGENT_FOR_OTHER_MEMBER" />
      <value enum="X" description="SHORT_EXEMPT_TRANSACTION_MEMBER_NOT_AFFLIATED" />
      <value enum="Y" description="AGENCY_NON_ALGO" />
      <value enum="Z" description="SHORT_EXEMPT_TRANSACTION_NON_MEMBER" />
    </field>
    <field number="48" name="SecurityID" type="STRING" />
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="50" name="SenderSubID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
      <value enum="5" description="SELL_SHORT" />
      <value enum="6" description="SELL_SHORT_EXEMPT" />
      <value enum="8" description="CROSS" />
      <value enum="3" description="BUY_MINUS" />
      <value enum="4" description="SELL_PLUS" />
      <value enum="7" description="UNDISCLOSED" />
      <value enum="9" description="CROSS_SHORT" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="57" name="TargetSubID" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="59" name="TimeInForce" type="CHAR">
      <value enum="0" description="DAY" />
      <value enum="1" description="GTC" />
      <value enum="2" description="AT_THE_OPEN" />
      <value enum="3" description="IOC" />
      <value enum="4" description="FOK" />
      <value enum="5" description="GTX" />
      <value enum="6" description="GTD" />
      <value enum="7" description="AT_THE_CLOSE" />
      <value enum="R" description="REGULAR_HOURS_ONLY" />
      <value enum="E" description="DAY_WITHOUT_EARLY_SESSION" />
      <value enum="X" description="GTX_WITHOUT_EARLY_SESSION" />
      <value enum="T" description="GTD_WITHOUT_EARLY_SESSION" />
    </field>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="63" name="SettlmntTyp" type="CHAR" />
    <field number="64" name="FutSettDate" type="LOCALMKTDATE" />
    <field number="65" name="SymbolSfx" type="STRING" />
    <field number="66" name="ListID" type="STRING" />
    <field number="76" name="ExecBroker" type="STRING" />
    <field number="77" name="OpenClose" type="CHAR">
      <value enum="O" description="OPEN" />
      <value enum="C" description="CLOSE" />
      <value enum="N" description="NONE" />
    </field>
    <field number="78" name="NoAllocs" type="INT" />
    <field number="79" name="AllocAccount" type="STRING" />
    <field number="80" name="AllocShares" type="QTY" />
    <field number="81" name="ProcessCode" type="CHAR" />
    <field number="89" name="Signature" type="DATA" />
    <field number="90" name="SecureDataLen" type="LENGTH" />
    <field number="91" name="SecureData" type="DATA" />
    <field number="93" name="SignatureLength" type="LENGTH" />
    <field number="95" name="RawDataLength" type="LENGTH" />
    <field number="96" name="RawData" type="DATA" />
    <field number="97" name="PossResend" type="BOOLEAN" />
    <field number="98" name="EncryptMethod" type="INT">
      <value enum="0" description="NONE" />
    </field>
    <field number="99" name="StopPx" type="PRICE" />
    <field number="100" name="ExDestination" type="EXCHANGE" />
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="TOO_LATE_TO_CANCEL" />
      <value enum="1" description="UNKNOWN_ORDER" />
      <value enum="2" description="OTHER" />
    </field>
    <field number="103" name="OrdRejReason" type="INT">
      <value enum="0" description="OTHER" />
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="3" description="EXCEEDS_LIMIT" />
      <value enum="6" description="DUPLICATE_ORDER" />
      <value enum="5" description="UNKNOWN_ORDER" />
    </field>
    <field number="106" name="Issuer" type="STRING" />
    <field number="107" name="SecurityDesc" type="STRING" />
    <field number="108" name="HeartBtInt" type="INT" />
    <field number="109" name="ClientID" type="STRING" />
    <field number="110" name="MinQty" type="QTY" />
    <field number="111" name="MaxFloor" type="QTY" />
    <field number="112" name="TestReqID" type="STRING" />
    <field number="114" name="LocateReqd" type="BOOLEAN"></field>
    <field number="115" name="OnBehalfOfCompID" type="STRING" />
    <field number="116" name="OnBehalfOfSubID" type="STRING" />
    <field number="117" name="QuoteID" type="STRING" />
    <field number="120" name="SettlCurrency" type="CURRENCY" />
    <field number="121" name="ForexReq" type="BOOLEAN" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="123" name="GapFillFlag" type="BOOLEAN" />
    <field number="126" name="ExpireTime" type="UTCTIMESTAMP" />
    <field number="128" name="DeliverToCompID" type="STRING" />
    <field number="129" name="DeliverToSubID" type="STRING" />
    <field number="140" name="PrevClosePx" type="PRICE" />
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN" />
    <field number="142" name="SenderLocationID" type="STRING" />
    <field number="143" name="TargetLocationID" type="STRING" />
    <field number="144" name="OnBehalfOfLocationID" type="STRING" />
    <field number="145" name="DeliverToLocationID" type="STRING" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIAL_FILL" />
      <value enum="2" description="FILL" />
      <value enum="4" description="CANCELED" />
      <value enum="5" description="REPLACED" />
      <value enum="8" description="REJECTED" />
      <value enum="D" description="RESTATED" />
      <value enum="M" description="MASS_CANCEL_COMPLETE" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="152" name="CashOrderQty" type="QTY" />
    <field number="167" name="SecurityType" type="STRING">
      <value enum="CS" description="EQUITY" />
      <value enum="OPT" description="OPTION" />
      <value enum="?" description="WILDCARD" />
      <value enum="BA" description="BANKERS_ACCEPTANCE" />
      <value enum="CB" description="CONVERTIBLE_BOND" />
      <value enum="CD" description="CERTIFICATE_OF_DEPOSIT" />
      <value enum="CMO" description="COLLATERALIZED_MORTGAGE_OBLIGATION" />
      <value enum="CORP" description="CORPORATE_BOND" />
      <value enum="CP" description="COMMERCIAL_PAPER" />
      <value enum="CPP" description="CORPORATE_PRIVATE_PLACEMENT" />
      <value enum="FHA" description="FEDERAL_HOUSING_AUTHORITY" />
      <value enum="FHL" description="FEDERAL_HOME_LOAN" />
      <value enum="FN" description="FEDERAL_NATIONAL_MORTGAGE_ASSOCIATION" />
      <value enum="FOR" description="FOREIGN_EXCHANGE_CONTRACT" />
      <value enum="FUT" description="FUTURE" />
      <value enum="GN" description="GOVERNMENT_NATIONAL_MORTGAGE_ASSOCIATION" />
      <value enum="GOVT" description="TREASURIES_AGENCY_DEBENTURE" />
      <value enum="IET" description="IOETTE_MORTGAGE" />
      <value enum="MF" description="MUTUAL_FUND" />
      <value enum="MIO" description="MORTGAGE_INTEREST_ONLY" />
      <value enum="MPO" description="MORTGAGE_PRINCIPAL_ONLY" />
      <value enum="MPP" description="MORTGAGE_PRIVATE_PLACEMENT" />
      <value enum="MPT" description="MISCELLANEOUS_PASS_THROUGH" />
      <value enum="MUNI" description="MUNICIPAL_BOND" />
      <value enum="NONE" description="NO_SECURITY_TYPE" />
      <value enum="PS" description="PREFERRED_STOCK" />
      <value enum="RP" description="REPURCHASE_AGREEMENT" />
      <value enum="RVRP" description="REVERSE_REPURCHASE_AGREEMENT" />
      <value enum="SL" description="STUDENT_LOAN_MARKETING_ASSOCIATION" />
      <value enum="TD" description="TIME_DEPOSIT" />
      <value enum="USTB" description="US_TREASURY_BILL_OLD" />
      <value enum="WAR" description="WARRANT" />
      <value enum="ZOO" description="CATS_TIGERS_AND_LIONS" />
    </field>
    <field number="168" name="EffectiveTime" type="UTCTIMESTAMP" />
    <field number="192" name="OrderQty2" type="QTY" />
    <field number="193" name="FutSettDate2" type="LOCALMKTDATE" />
    <field number="200" name="MaturityMonthYear" type="MONTHYEAR" />
    <field number="201" name="PutOrCall" type="INT">
      <value enum="0" description="PUT" />
      <value enum="1" description="CALL" />
    </field>
    <field number="202" name="StrikePrice" type="PRICE" />
    <field number="203" name="CoveredOrUncovered" type="INT" />
    <field number="204" name="CustomerOrFirm" type="INT">
      <value enum="0" description="CUSTOMER" />
      <value enum="1" description="FIRM" />
    </field>
    <field number="205" name="MaturityDay" type="DAYOFMONTH" />
    <field number="206" name="OptAttribute" type="CHAR" />
    <field number="207" name="SecurityExchange" type="EXCHANGE" />
    <field number="210" name="MaxShow" type="QTY" />
    <field number="211" name="PegDifference" type="PRICEOFFSET" />
    <field number="212" name="XmlDataLen" type="LENGTH" />
    <field number="213" name="XmlData" type="DATA" />
    <field number="223" name="CouponRate" type="FLOAT" />
    <field number="231" name="ContractMultiplier" type="FLOAT" />
    <field number="263" name="SubscriptionRequestType" type="CHAR">
      <value enum="0" description="SNAPSHOT" />
      <value enum="1" description="SNAPSHOT_AND_UPDATES" />
      <value enum="2" description="DISABLE_PREVIOUS_SNAPSHOT" />
    </field>
    <field number="311" name="UnderlyingSymbol" type="STRING" />
    <field number="324" name="SecurityStatusReqID" type="STRING" />
    <field number="325" name="UnsolicitedIndicator" type="BOOLEAN" />
    <field number="326" name="SecurityTradingStatus" type="INT">
      <value enum="17" description="READY_TO_TRADE" />
      <value enum="18" description="NOT_AVAILABLE_FOR_TRADING" />
      <value enum="2" description="TRADING_HALT" />
      <value enum="20" description="UNKNOWN_OR_INVALID" />
      <value enum="3" description="RESUME" />
    </field>
    <field number="327" name="HaltReasonChar" type="CHAR">
      <value enum="I" description="ORDER_IMBALANCE" />
      <value enum="M" description="ADDITIONAL_INFORMATION" />
      <value enum="P" description="NEWS_PENDING" />
    </field>
    <field number="336" name="TradingSessionID" type="STRING" />
    <field number="347" name="MessageEncoding" type="STRING" />
    <field number="348" name="EncodedIssuerLen" type="LENGTH" />
    <field number="349" name="EncodedIssuer" type="DATA" />
    <field number="350" name="EncodedSecurityDescLen" type="LENGTH" />
    <field number="351" name="EncodedSecurityDesc" type="DATA" />
    <field number="354" name="EncodedTextLen" type="LENGTH" />
    <field number="355" name="EncodedText" type="DATA" />
    <field number="369" name="LastMsgSeqNumProcessed" type="INT" />
    <field number="370" name="OnBehalfOfSendingTime" type="UTCTIMESTAMP" />
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="373" name="SessionRejectReason" type="INT" />
    <field number="375" name="ContraBroker" type="STRING" />
    <field number="376" name="ComplianceID" type="STRING" />
    <field number="377" name="SolicitedFlag" type="BOOLEAN" />
    <field number="378" name="ExecRestatementReason" type="CHAR">
      <value enum="5" description="DECREMENTED" />
      <value enum="C" description="MARKET_CLOSE" />
    </field>
    <field number="379" name="BusinessRejectRefID" type="STRING" />
    <field number="380" name="BusinessRejectReason" type="INT" />
    <field number="382" name="NoContraBrokers" type="INT" />
    <field number="383" name="MaxMessageSize" type="INT" />
    <field number="384" name="NoMsgTypes" type="INT" />
    <field number="385" name="MsgDirection" type="CHAR" />
    <field number="386" name="NoTradingSessions" type="INT" />
    <field number="388" name="DiscretionInst" type="CHAR" />
    <field number="389" name="DiscretionOffset" type="PRICEOFFSET" />
    <field number="427" name="GTBookingInst" type="INT" />
    <field number="432" name="ExpireDate" type="LOCALMKTDATE" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL" />
      <value enum="2" description="REPLACE" />
    </field>
    <field number="439" name="ClearingFirm" type="STRING" />
    <field number="440" name="ClearingAccount" type="STRING" />
    <field number="530" name="MassCancelRequestType" type="CHAR" />
    <field number="531" name="MassCancelResponse" type="CHAR" />
    <field number="532" name="MassCancelRejectReason" type="INT" />
    <field number="533" name="TotalAffectedOrders" type="INT" />
    <field number="548" name="CrossID" type="STRING" />
    <field number="549" name="CrossType" type="INT">
      <value enum="1" description="ALL_OR_NONE" />
      <value enum="2" description="CONTINGENT_CROSS" />
    </field>
    <field number="550" name="CrossPrioritization" type="INT" />
    <field number="552" name="NoSides" type="INT" />
    <field number="553" name="Username" type="STRING" />
    <field number="554" name="Password" type="STRING" />
    <field number="5700" name="LocateBroker" type="STRING" />
    <field number="7692" name="RiskReset" type="STRING" />
    <field number="7695" name="MassCancelID" type="STRING" />
    <field number="7696" name="CancelledOrderCount" type="INT" />
    <field number="7698" name="CustomGroupIDCnt" type="INT" />
    <field number="7699" name="CustomGroupID" type="STRING" />
    <field number="7700" name="MassCancelInst" type="STRING" />
    <field number="7928" name="PreventMatch" type="STRING" />
    <field number="8020" name="DisplayRange" type="QTY" />
    <field number="9303" name="RoutingInst" type="STRING" />
    <field number="9350" name="RoutDeliveryMethod" type="STRING" />
    <field number="9400" name="RoutStrategy" type="STRING" />
    <field number="9416" name="ExtendedExecInst" type="STRING" />
    <field number="9479" name="DisplayIndicator" type="STRING" />
    <field number="9617" name="ModifySequence" type="STRING" />
    <field number="9618" name="MaxRemovePct" type="FLOAT" />
    <field number="9619" name="CancelOrigOnReject" type="STRING" />
    <field number="9620" name="CorrectedPrice" type="PRICE" />
    <field number="9622" name="DiscretionAmount" type="PRICEOFFSET" />
    <field number="9688" name="OrigCompID" type="STRING" />
    <field number="9689" name="OrigSubID" type="STRING" />
    <field number="9730" name="TradeLiquidityIndicator" type="STRING" />
    <field number="9732" name="AttributedQuote" type="STRING" />
    <field number="9882" name="FeeCode" type="STRING" />
    <field number="25017" name="MatchingUnit" type="INT" />
    <field number="25020" name="CmcSessions" type="STRING" />
    <field number="25023" name="CmcMatchQty" type="QTY" />
  </fields>
</fix>
